package plateau.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import plateau.command.ChanVeseOutline;
import plateau.command.ChanVeseSegment;
import plateau.command.LearnObjects;
import plateau.grid.InputException;
import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.host.OutputPaths;
import plateau.imagej.guide.Guides;
import plateau.imagej.guide.OpenExamples;
import plateau.imagej.guide.OutlineGuide;
import plateau.option.Mentions;
import plateau.pipeline.LastSearch;

/**
 * One run of a command from the menu or a macro: its options, the work, its outputs, and the
 * recorder.
 */
final class MenuRun {
  private MenuRun() {}

  static void run(String className) {
    Catalog.Entry entry = Catalog.find(className);
    String macroOptions = Macro.getOptions();
    boolean interactive = macroOptions == null && Display.hasWindows();
    try (LastSearch lastSearch = new LastSearch()) {
      ImagePlus first = entry.takesImage() ? activeImage() : null;
      Recording recording = new Recording(interactive);
      ImagePlus image = interactive && Guides.suit(entry) ? pointedAt(first) : first;
      Order order =
          interactive
              ? new OptionsDialog(entry, image, lastSearch).ask()
              : fromMacro(entry, macroOptions == null ? "" : macroOptions, image);
      if (order == null) {
        throw new CancellationException();
      }
      recording.resume(order);
      boolean active =
          image == null || (image == first && image == WindowManager.getCurrentImage());
      recording.record(order, image, active, execute(order, image, lastSearch, interactive));
    } catch (CancellationException e) {
      IJ.showStatus(entry.title() + " was cancelled");
      Recorder.disableCommandRecording();
      Display.stopMacro();
    } catch (InputException e) {
      Display.fail(
          entry.title(),
          interactive ? Mentions.withLabels(e.getMessage(), entry.options()) : e.getMessage());
    } catch (IOException | UncheckedIOException e) {
      Display.fail(entry.title(), e.getMessage());
    } catch (OutOfMemoryError e) {
      Display.fail(
          entry.title(),
          "Java ran out of memory. Close images, or raise Edit > Options > Memory & Threads.");
    } catch (RuntimeException e) {
      // ImageJ would show the trace and let a macro go on, with the input taken for the result.
      IJ.handleException(e);
      Display.stopMacro();
    } finally {
      IJ.showProgress(1.0);
    }
  }

  private static ImagePlus activeImage() {
    ImagePlus image = WindowManager.getCurrentImage();
    if (image == null) {
      throw new InputException(
          "No image is open. Open one, or try Plugins > Plateau > Tools > Plateau Sample.");
    }
    return image;
  }

  /** After a segmentation its labels are the active image, but the mouse is meant for the input. */
  private static ImagePlus pointedAt(ImagePlus active) {
    ImagePlus image = Subject.behind(active);
    if (image != active && image.getWindow() != null) {
      WindowManager.setCurrentWindow(image.getWindow());
      image.getWindow().toFront();
    }
    return image;
  }

  private static Order fromMacro(Catalog.Entry entry, String options, ImagePlus image) {
    Order order = Order.parse(entry, options, MenuRun::variable);
    return entry.type() == ChanVeseOutline.class
        ? new Order(OutlineGuide.withSelection(order.invocation, image), order.placement)
        : order;
  }

  /** The next Chan-Vese Segment dialog then opens with it. */
  private static void handOver(ImagePlusRun run) {
    Invocation segment = new Invocation(Catalog.find(ChanVeseSegment.class.getName()));
    segment.set("classifier", run.invocation.text("classifier"));
    segment.set(
        "split", String.valueOf(((LearnObjects) run.execution.command).learntTouchingObjects()));
    new Remembered(segment.entry(), run.image).keep(new Order(segment, Placement.WINDOW));
    IJ.log("Learn Objects: saved. Chan-Vese Segment now opens with " + segment.toMacro());
  }

  private static String variable(String name) {
    Interpreter interpreter = Interpreter.getInstance();
    return interpreter == null ? null : interpreter.getVariableAsString(name);
  }

  /** Returns the main result, if that is an image. */
  private static ImagePlus execute(
      Order order, ImagePlus image, LastSearch lastSearch, boolean interactive) throws IOException {
    Invocation invocation = order.invocation;
    OutputPaths.check(invocation);
    ImagePlusRun run = new ImagePlusRun(invocation, image);
    run.share(lastSearch);
    if (image != null && !image.lockSilently()) {
      throw new InputException(
          "\"" + image.getTitle() + "\" is in use by another command. Wait for that to finish.");
    }
    try (Progress progress = Progress.untilEscape(invocation.entry().title(), image)) {
      if (order.others) {
        IJ.log("Learn Objects: also from " + OpenExamples.addTo(run, progress) + ".");
      }
      run.compute(progress);
    } finally {
      if (image != null) {
        image.unlock();
      }
    }
    WindowSink sink = new WindowSink(run, order.placement, interactive);
    sink.present();
    if (interactive && invocation.entry().learns()) {
      handOver(run);
    }
    return sink.result;
  }
}
