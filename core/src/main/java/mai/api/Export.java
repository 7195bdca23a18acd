package mai.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a public method that scripts may call. See {@link Isolate.Builder#functions} and {@link Isolate.Builder#type}. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Export {
    /** {@return the name in Mai, or empty for the method's own} */
    String value() default "";
}
