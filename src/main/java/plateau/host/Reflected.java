package plateau.host;

import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.grid.InputException;
import plateau.grid.Internal;

/**
 * An object or a class of Bio-Formats, which is under the GPL and so is neither linked nor bundled.
 * During a call, its loader is the thread's context class loader.
 */
@Internal
public final class Reflected {
  private final ClassLoader loader;
  private final Class<?> type;

  /** Null for a class. */
  private final Object target;

  private Reflected(ClassLoader loader, Class<?> type, Object target) {
    this.loader = loader;
    this.type = type;
    this.target = target;
  }

  public static Reflected type(ClassLoader loader, String name) {
    return new Reflected(loader, (Class<?>) within(loader, () -> loader.loadClass(name)), null);
  }

  /** Another class of the same Bio-Formats. */
  public Reflected type(String name) {
    return type(loader, name);
  }

  public Reflected create() {
    return wrap(within(loader, () -> type.getConstructor().newInstance()));
  }

  /** Arguments may be {@code Reflected} themselves. */
  public Object call(String name, Object... arguments) {
    Object[] plain =
        Stream.of(arguments)
            .map(value -> value instanceof Reflected ? ((Reflected) value).target : value)
            .toArray();
    return within(loader, () -> method(name, plain).invoke(target, plain));
  }

  /** Null if the method returns that. */
  public Reflected object(String name, Object... arguments) {
    return wrap(call(name, arguments));
  }

  public int whole(String name, Object... arguments) {
    return (Integer) call(name, arguments);
  }

  public boolean is(String name, Object... arguments) {
    return (Boolean) call(name, arguments);
  }

  public Object field(String name) {
    return within(loader, () -> type.getField(name).get(target));
  }

  public void set(String name, Object value) {
    within(
        loader,
        () -> {
          type.getField(name).set(target, value);
          return null;
        });
  }

  private Reflected wrap(Object value) {
    return value == null ? null : new Reflected(loader, value.getClass(), value);
  }

  private Method method(String name, Object[] arguments) throws NoSuchMethodException {
    return Stream.of(type.getMethods())
        .filter(method -> method.getName().equals(name) && takes(method, arguments))
        .findFirst()
        .orElseThrow(() -> new NoSuchMethodException(type.getName() + "." + name));
  }

  private static boolean takes(Method method, Object[] arguments) {
    Class<?>[] boxed =
        MethodType.methodType(void.class, method.getParameterTypes()).wrap().parameterArray();
    return boxed.length == arguments.length
        && IntStream.range(0, boxed.length).allMatch(n -> boxed[n].isInstance(arguments[n]));
  }

  private static Object within(ClassLoader loader, Access access) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return access.run();
    } catch (InvocationTargetException e) {
      throw failure(e.getCause());
    } catch (ReflectiveOperationException | LinkageError e) {
      throw failure(e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static InputException failure(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      throw (OutOfMemoryError) cause;
    }
    String reason = cause.toString().replaceAll("\\p{Cc}+", " ");
    return new InputException(
        cause instanceof ReflectiveOperationException || cause instanceof LinkageError
            ? "This Bio-Formats is incomplete, or does not suit this Java ("
                + reason
                + "). Use bioformats_package.jar, 6.7 or later, or an updated Fiji."
            : "Bio-Formats cannot read the file ("
                + reason
                + "). Copy it again with any files that belong to it, or try a newer Bio-Formats.",
        cause);
  }

  private interface Access {
    Object run() throws ReflectiveOperationException;
  }
}
