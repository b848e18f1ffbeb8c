package plateau;

import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.command.PlateauCommand;
import plateau.grid.InputException;
import plateau.grid.Monitor;
import plateau.option.Numbers;
import plateau.option.Option;

/**
 * A command that is being set up. A method named after a key sets that key and returns this same
 * object, except {@code type}, whose call has another Java type. A key that is not set has its
 * default. Values are checked by {@code run}.
 *
 * <p>Each {@code run} is independent of all others, so any number may be under way at once, on one
 * call or on many. Do not change a call while another thread runs it.
 *
 * @param <C> the class of the call itself
 */
public abstract class Call<C extends Call<C>> {
  private Map<String, Object> values = new LinkedHashMap<>();
  private Watch watch = new Watch();

  Call() {}

  /** The number of threads; 0 is all cores. Results do not depend on it. */
  public C threads(int count) {
    return set("threads", count);
  }

  /** Is told the fraction that is done, from 0 to 1, by any of the run's threads. */
  public C progress(DoubleConsumer listener) {
    watch.progress = Objects.requireNonNull(listener);
    return self();
  }

  /**
   * Is asked many times a second, by any of the run's threads. Once it is true, or the calling
   * thread is interrupted, {@code run} throws a {@link CancellationException}.
   */
  public C cancelWhen(BooleanSupplier condition) {
    watch.cancelled = Objects.requireNonNull(condition);
    return self();
  }

  @SuppressWarnings("unchecked") // Every subclass is ours, and names itself.
  final C self() {
    return (C) this;
  }

  /** Null is refused: a script's failed search for an image must not pass for the default. */
  final C set(String key, Object value) {
    if (value == null) {
      throw new PlateauException(key + " is null. Give it a value, or leave it out.", null);
    }
    values.put(key, value);
    return self();
  }

  /** From now on, what is set on either call holds for both. */
  final void shareSettingsOf(Call<?> other) {
    values = other.values;
    watch = other.watch;
  }

  /** Gives the keys to a new command, and runs it. */
  final Outputs execute(PlateauCommand command) {
    try {
      configure(command);
      command.watch(watch, Runtime.getRuntime().availableProcessors());
      command.run();
      return new Outputs(command);
    } catch (InputException | UncheckedIOException e) {
      throw new PlateauException(e.getMessage(), e);
    } catch (OutOfMemoryError e) {
      throw new PlateauException("Java ran out of memory. Give it more with -Xmx.", e);
    }
  }

  void configure(PlateauCommand command) {
    List<String> outputs = new ArrayList<>();
    values.forEach(
        (key, value) -> {
          Option option = Option.find(command.getClass(), key);
          if (option.isPlain()) {
            option.parse(command, text(value));
          } else if (option.kind() == Option.Kind.IMAGE) {
            option.set(command, value);
          } else if (value.equals(true)) {
            outputs.add(key);
          }
        });
    Option.askFor(command, outputs);
  }

  /** An array has a value for each channel. */
  private static String text(Object value) {
    return !value.getClass().isArray()
        ? Numbers.text(value)
        : IntStream.range(0, Array.getLength(value))
            .mapToObj(n -> Numbers.text(Array.get(value, n)))
            .collect(Collectors.joining("/"));
  }

  private static final class Watch implements Monitor {
    DoubleConsumer progress = fraction -> {};
    BooleanSupplier cancelled = () -> false;

    @Override
    public boolean isCancelled() {
      return cancelled.getAsBoolean();
    }

    @Override
    public void progress(double fraction) {
      progress.accept(fraction);
    }
  }
}
