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
import plateau.grid.InputException;
import plateau.host.Catalog;
import plateau.host.Invocation;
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
      ImagePlus image = entry.takesImage() ? activeImage() : null;
      Recording recording = new Recording(interactive);
      Order order =
          interactive
              ? new OptionsDialog(entry, image, lastSearch).ask()
              : Order.parse(entry, macroOptions == null ? "" : macroOptions, MenuRun::variable);
      if (order == null) {
        throw new CancellationException();
      }
      recording.resume(order);
      boolean active = image == null || image == WindowManager.getCurrentImage();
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

  private static String variable(String name) {
    Interpreter interpreter = Interpreter.getInstance();
    return interpreter == null ? null : interpreter.getVariableAsString(name);
  }

  /** Returns the main result, if that is an image. */
  private static ImagePlus execute(
      Order order, ImagePlus image, LastSearch lastSearch, boolean interactive) throws IOException {
    Invocation invocation = order.invocation;
    WindowSink.checkPaths(invocation);
    ImagePlusRun run = new ImagePlusRun(invocation, image);
    run.share(lastSearch);
    if (image != null && !image.lockSilently()) {
      throw new InputException(
          "\"" + image.getTitle() + "\" is in use by another command. Wait for that to finish.");
    }
    try (Progress progress = Progress.untilEscape(invocation.entry().title(), image)) {
      run.compute(progress);
    } finally {
      if (image != null) {
        image.unlock();
      }
    }
    WindowSink sink = new WindowSink(run, order.placement, interactive);
    sink.present();
    return sink.result;
  }
}
