package plateau;

import static plateau.Fixtures.ONE;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.command.ImageCommand;
import plateau.command.PlateauCommand;
import plateau.command.Source;
import plateau.command.Table;
import plateau.grid.Allocator;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Spacing;
import plateau.grid.ValueScale;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.option.Option;

/** A finished run of a command, named and configured as on the command line and in a macro. */
public record Outcome(Invocation invocation, PlateauCommand command) {
  public static Catalog.Entry entry(String name) {
    return Catalog.entries().stream()
        .filter(entry -> entry.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** An option that names an image gets the first of {@code second}, or for "last" the last. */
  public static Outcome of(String name, String options, Source source, Source... second) {
    Invocation invocation = new Invocation(entry(name)).setAll(options, variable -> null);
    PlateauCommand command =
        invocation.configure(
            title -> second[title.equals("last") ? second.length - 1 : 0].calibrated());
    if (source != null) {
      ((ImageCommand) command).setSource(source);
    }
    command.run();
    return new Outcome(invocation, command);
  }

  public static Outcome of(String name, String options, Grid... channels) {
    return of(name, options, source(new FloatType(), channels));
  }

  public static <T extends RealType<T> & NativeType<T>> Source source(T type, Grid... channels) {
    Grid first = channels[0];
    long[] size = {first.width(), first.height(), channels.length, first.depth(), 1};
    Source source = new Source(Allocator.MEMORY.create(type, size));
    Arrays.setAll(source.spacing, first.spacing()::size);
    for (int c = 0; c < channels.length; c++) {
      stack(source.image).write(channels[c], c, first.box(), ONE);
    }
    return source;
  }

  /** Floats, with one channel. */
  public static Source series(Grid... frames) {
    Grid first = frames[0];
    long[] size = {first.width(), first.height(), 1, first.depth(), frames.length};
    Source source = new Source(Allocator.MEMORY.create(new FloatType(), size));
    Arrays.setAll(source.spacing, first.spacing()::size);
    Hyperstack stack = stack(source.image);
    for (int t = 0; t < frames.length; t++) {
      stack.write(frames[t], 0, stack.pieces().get(t), ONE);
    }
    return source;
  }

  public static Hyperstack stack(RandomAccessibleInterval<? extends RealType<?>> image) {
    return Hyperstack.of(image, Source.AXES, Spacing.ISOTROPIC, ValueScale.IDENTITY);
  }

  public Option option(String key) {
    return invocation.outputs().stream()
        .filter(option -> option.key().equals(key))
        .findFirst()
        .orElseThrow();
  }

  public Object output(String key) {
    return option(key).get(command);
  }

  /** The stored values of one channel and frame of an output. */
  public Grid grid(String key, int channel, int frame) {
    Hyperstack stack = stack(option(key).image(command));
    return stack.read(channel, stack.pieces().get(frame), ONE);
  }

  public Grid result() {
    return grid("result", 0, 0);
  }

  /** A column of one of its tables. */
  public double[] column(String table, String name) {
    return ((Table) output(table)).numbers(name);
  }

  public Object figure(String key) {
    return command.report().figures().get(key);
  }

  public double number(String key) {
    return ((Number) figure(key)).doubleValue();
  }

  public String warnings() {
    return String.join("\n", command.report().warnings());
  }

  public String reproducing() {
    return invocation.reproducing(command.report()).toMacro();
  }
}
