package mai.api;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mai.bytecode.ClassDef;
import mai.runtime.Closure;
import mai.runtime.Instance;
import mai.runtime.NumberCall;
import mai.types.Access;
import org.jspecify.annotations.Nullable;

/** Implements an interface of the host's with Mai functions. */
final class Facade implements InvocationHandler {
    private static final Object[] NO_ARGUMENTS = {};

    private record Target(Closure function, @Nullable Instance self, List<Type> parameters, Type result) {
        Target(Closure function, @Nullable Instance self, Type owner, Method method) {
            this(function, self, JavaTypes.parameters(owner, method), JavaTypes.result(owner, method));
        }
    }

    private final Context context;
    private final @Nullable Object value;
    private final Map<Method, Target> targets = new HashMap<>();

    private Facade(Context context, @Nullable Object value) {
        this.context = context;
        this.value = value;
    }

    /** Gives null if the closure does not fit. */
    static @Nullable Object ofClosure(Context context, Closure closure, Type type) {
        Method method = JavaTypes.functionOf(JavaTypes.erased(type));
        if (method == null || !new Fit(context.script).method(type, method, closure.type())) {
            return null;
        }
        var facade = new Facade(context, closure);
        facade.targets.put(method, new Target(closure, null, type, method));
        return facade.proxy(type);
    }

    /** Gives null if the instance does not fit. */
    static @Nullable Object ofInstance(Context context, Instance instance, Type type) {
        var facade = new Facade(context, instance);
        for (Method method : JavaTypes.abstractMethods(JavaTypes.erased(type))) {
            ClassDef.Method found = instance.classInfo().method(method.getName());
            if (found == null
                    || found.access() != Access.PUBLIC
                    || !new Fit(context.script).method(type, method, found.type())) {
                return null;
            }
            Closure function = context.execution.image.function(found.function());
            facade.targets.put(method, new Target(function, instance, type, method));
        }
        return facade.proxy(type);
    }

    /** Each method calls the top-level function of its name, or the one named if a name is given. */
    static Object ofFunctions(Context context, Class<?> type, @Nullable String name) {
        List<Method> methods = JavaTypes.abstractMethods(type);
        if (!type.isInterface() || (name != null && methods.size() != 1)) {
            throw new IllegalArgumentException(
                    type.getName() + " is not an interface" + (name == null ? "" : " with one abstract method"));
        }
        var facade = new Facade(context, null);
        var unboxed = new ArrayList<NumberCall>();
        for (Method method : methods) {
            String wanted = name != null ? name : method.getName();
            int index = context.script.function(wanted);
            Closure function = context.script.image.function(index);
            if (!new Fit(context.script).method(type, method, function.type())) {
                throw new IllegalArgumentException("`" + wanted + "` is a " + function.type() + ", which does not fit "
                        + method.toGenericString());
            }
            facade.targets.put(method, new Target(function, null, type, method));
            if (NumberFunction.fits(method, function.type())) {
                unboxed.add(NumberFunction.of(context, index));
            }
        }
        return unboxed.size() == methods.size() && NumberFacades.canImplement(type, methods)
                ? context.script.isolate.numberFacades.implement(type, methods, unboxed.toArray(NumberCall[]::new))
                : facade.proxy(type);
    }

    static @Nullable Object callMethod(ScriptObject object, String name, @Nullable Object[] arguments) {
        Context context = object.context;
        if (!(object.value instanceof Instance self)) {
            throw new IllegalArgumentException(object + " has no methods");
        }
        ClassDef.Method method = self.classInfo().method(name);
        if (method == null || method.access() != Access.PUBLIC) {
            throw new IllegalArgumentException(self.type() + " has no public method `" + name + "`");
        }
        return call(context, context.execution.image.function(method.function()), self, arguments);
    }

    /** The Mai value that a facade or a channel stands for. */
    static @Nullable ScriptObject referenceBehind(Object object) {
        if (object instanceof Channel<?> channel) {
            return new ScriptObject(channel.context, channel.value);
        }
        return object instanceof Proxy
                        && Proxy.getInvocationHandler(object) instanceof Facade facade
                        && facade.value != null
                ? new ScriptObject(facade.context, facade.value)
                : null;
    }

    private Object proxy(Type type) {
        Class<?> raw = JavaTypes.erased(type);
        return Proxy.newProxyInstance(raw.getClassLoader(), new Class<?>[] {raw}, this);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A facade is equal only to itself.
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] given) throws Throwable {
        @Nullable Object[] arguments = given == null ? NO_ARGUMENTS : given;
        Target target = targets.get(method);
        if (target != null) {
            return call(context, target, arguments);
        }
        if (method.isDefault()) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
        }
        return switch (method.getName()) {
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            default -> "Mai " + proxy.getClass().getInterfaces()[0].getSimpleName();
        };
    }

    /** Calls a function for a host that has declared no types. */
    static @Nullable Object call(
            Context context, Closure function, @Nullable Instance self, @Nullable Object[] arguments) {
        return call(
                context,
                new Target(function, self, Collections.<Type>nCopies(arguments.length, Object.class), Object.class),
                arguments);
    }

    private static @Nullable Object call(Context context, Target target, @Nullable Object[] arguments) {
        List<mai.types.Type> types = target.function.type().parameters();
        int first = target.self == null ? 0 : 1;
        if (first + arguments.length != types.size()) {
            throw new IllegalArgumentException(
                    "expected " + (types.size() - first) + " arguments, and got " + arguments.length);
        }
        return context.<@Nullable Object>enter(coroutine -> {
            @Nullable Object[] values = new Object[types.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = i < first
                        ? target.self
                        : Conversions.toMai(
                                context, arguments[i - first], target.parameters.get(i - first), types.get(i));
            }
            return Conversions.toJava(context, target.function.apply(coroutine, values), target.result);
        });
    }
}
