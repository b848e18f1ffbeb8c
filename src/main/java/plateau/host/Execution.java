package plateau.host;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import plateau.command.Chart;
import plateau.command.Document;
import plateau.command.ImageCommand;
import plateau.command.LearnObjects;
import plateau.command.Montage;
import plateau.command.PlateauCommand;
import plateau.command.PlateauSample;
import plateau.command.Regions;
import plateau.command.Report;
import plateau.command.Source;
import plateau.command.Table;
import plateau.command.Thumbnail;
import plateau.command.TvDeblur;
import plateau.grid.InputException;
import plateau.grid.Monitor;
import plateau.option.Option;
import plateau.pipeline.Dropped;

/** One run of a command in a host: its inputs are found, it runs, and its outputs are handed on. */
public final class Execution {
  /** The column that names the image which the intensities come from, if that is a second one. */
  public static final String MEASURED = "Measured";

  public final Invocation invocation;
  public final PlateauCommand command;
  private final Source input;
  private final Map<String, Source> secondImages = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();

  /** The input's voxel over the PSF's; null unless there is one, and they differ. */
  private double[] psfScale;

  /**
   * Finds the inputs.
   *
   * @param input null for a command that takes no image
   * @param images opens a second image by the name that the user gave
   */
  public Execution(Invocation invocation, Source input, Function<String, Source> images) {
    this.invocation = invocation;
    this.input = input;
    this.command =
        invocation.configure(
            name -> onInputGrid(secondImages.computeIfAbsent(name, images), name).calibrated());
    if (input != null) {
      ((ImageCommand) command).setSource(input);
    }
    if (psfScale != null) {
      ((TvDeblur) command).resamplePsf(psfScale);
    }
    for (Option option : invocation.options()) {
      Source second = option.takesObjects() ? secondImages.get(invocation.text(option)) : null;
      if (second != null && second.drawn) {
        ((ImageCommand) command).takeAsRois(option.key());
      }
    }
  }

  private Source onInputGrid(Source second, String name) {
    Alignment alignment = new Alignment(input, warnings::add);
    String shown = '"' + (second.name == null ? name : second.name) + '"';
    if (!name.equals(invocation.text("psf"))) {
      return alignment.align(second, shown);
    }
    psfScale = alignment.scaleOf(second, shown); // A PSF has no place.
    return second;
  }

  /**
   * Reads the images of another execution of Learn Objects, so that this one learns from them too.
   */
  public void addExample(Execution other, Monitor monitor, int threads) {
    ((LearnObjects) other.command).exampleOnly();
    try {
      other.run(monitor, threads);
    } catch (InputException e) {
      throw new InputException("With " + other.input.name + ": " + e.getMessage(), e);
    }
    ((LearnObjects) command).addExample((LearnObjects) other.command);
  }

  /** Runs the command, on so many threads unless its options say otherwise. */
  public Report run(Monitor monitor, int threads) {
    command.watch(monitor, threads);
    command.run();
    warnings.forEach(command.report()::warn);
    return command.report();
  }

  /**
   * Hands on each output that was made. The main one goes last, so that it finds all others there.
   */
  public void deliver(Sink sink) throws IOException {
    List<Option> outputs = new ArrayList<>(invocation.outputs());
    Collections.reverse(outputs);
    for (Option output : outputs) {
      Object value = output.get(command);
      if (value instanceof Table) {
        sink.table(
            output,
            output.key().equals("table") ? withMeasuredImage((Table) value) : (Table) value);
      } else if (value instanceof Chart) {
        sink.chart(output, (Chart) value);
      } else if (value instanceof Regions) {
        sink.regions(output, (Regions) value);
      } else if (value instanceof Document) {
        sink.document(output, (Document) value);
      } else if (value instanceof Montage) {
        sink.montage(output, (Montage) value);
      } else if (value instanceof Thumbnail) {
        sink.thumbnail(output, (Thumbnail) value);
      } else if (value != null) {
        sink.image(output, output.image(command));
      }
    }
  }

  private Table withMeasuredImage(Table table) {
    Source measured = secondImages.get(invocation.text("measure"));
    return measured == null ? table : table.with(MEASURED, measured.name);
  }

  /** The voxel size of the output images. */
  public double[] spacing() {
    return input == null ? ((PlateauSample) command).spacing() : input.spacing;
  }

  /**
   * Lines for a result's metadata: the options that give it again, a sentence for a paper, and the
   * objects that were dropped, if any.
   */
  public String provenance() {
    String dropped = Dropped.sentence(command.report().figures());
    return invocation.provenance(command.report())
        + "\nMethods: "
        + invocation.methodsSentence(command.report())
        + (dropped.isEmpty() ? "" : "\n" + dropped);
  }
}
