package mai.jvm;

import static java.lang.classfile.ClassFile.ACC_FINAL;
import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_STATIC;
import static java.lang.constant.ConstantDescs.CLASS_INIT_NAME;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One JVM class being written. Strings, types and the like become static final fields, which the JIT folds. */
final class Unit {
    private record Constant(String field, ClassDesc type, int index) {}

    final JvmImage image;
    final Layout layout;
    final ClassDesc self;

    private final Map<Object, Constant> constants = new LinkedHashMap<>();
    private @Nullable ClassBuilder builder;
    private @Nullable Consumer<Code> onInitialize;

    Unit(JvmImage image, String name) {
        this.image = image;
        this.layout = image.layout;
        this.self = Layout.named(name);
    }

    byte[] build(int flags, ClassDesc base, Consumer<ClassBuilder> members) {
        return image.loader.classFile.build(self, writer -> {
            builder = writer.withFlags(ACC_PUBLIC | flags).withSuperclass(base);
            members.accept(writer);
            if (!constants.isEmpty() || onInitialize != null) {
                initializer(writer);
            }
        });
    }

    void method(String name, MethodTypeDesc type, int flags, Consumer<Code> body) {
        Objects.requireNonNull(builder)
                .withMethodBody(name, type, ACC_PUBLIC | flags, out -> body.accept(new Code(this, out)));
    }

    void constructor(ClassDesc base) {
        method(
                INIT_NAME,
                MTD_void,
                0,
                code -> code.out
                        .aload(0)
                        .invokespecial(base, INIT_NAME, MTD_void)
                        .return_());
    }

    void onInitialize(Consumer<Code> action) {
        onInitialize = action;
    }

    /** Makes the class hand its one instance to the loader. */
    void registerSingleton() {
        onInitialize(code -> code.construct(self).callStatic(Linkage.class, "register", void.class, Object.class));
    }

    void loadConstant(Code code, Object value, Class<?> type) {
        Constant constant = constants.get(value);
        if (constant == null) {
            constant = new Constant("k" + constants.size(), Layout.of(type), image.loader.addConstant(value));
            constants.put(value, constant);
        }
        code.out.getstatic(self, constant.field, constant.type);
    }

    private void initializer(ClassBuilder writer) {
        for (Constant constant : constants.values()) {
            writer.withField(constant.field, constant.type, ACC_STATIC | ACC_FINAL);
        }
        method(CLASS_INIT_NAME, MTD_void, ACC_STATIC, code -> {
            for (Constant constant : constants.values()) {
                code.out.loadConstant(self).loadConstant(constant.index);
                code.callStatic(Linkage.class, "constant", Object.class, Class.class, int.class);
                code.out.checkcast(constant.type).putstatic(self, constant.field, constant.type);
            }
            if (onInitialize != null) {
                onInitialize.accept(code);
            }
            code.out.return_();
        });
    }
}
