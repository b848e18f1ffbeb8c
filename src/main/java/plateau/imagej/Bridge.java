package plateau.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import plateau.grid.InputException;
import plateau.host.Catalog;
import plateau.host.Invocation;

/**
 * The ImageJ plugin behind every menu item; its argument is the command's class. SciJava's own menu
 * wiring would lose the result in batch mode and headless macros, and carry values between runs.
 */
public final class Bridge implements PlugIn {
  @Override
  public void run(String className) {
    Catalog.Entry entry = Catalog.find(className);
    String macroOptions = Macro.getOptions();
    try {
      ImagePlus image = entry.takesImage() ? activeImage() : null;
      boolean interactive = macroOptions == null && Display.hasWindows();
      Invocation invocation =
          interactive
              ? new OptionsDialog(entry, image).ask()
              : new Invocation(entry)
                  .setAll(macroOptions == null ? "" : macroOptions, Bridge::variable);
      if (invocation == null) {
        throw new CancellationException();
      }
      ImagePlus result = execute(invocation, image, interactive);
      Recording.record(invocation, image, result);
    } catch (CancellationException e) {
      IJ.showStatus(entry.title() + " was cancelled");
      Recorder.disableCommandRecording();
      stopMacro();
    } catch (InputException | IOException | UncheckedIOException e) {
      fail(entry, e.getMessage());
    } catch (OutOfMemoryError e) {
      fail(
          entry,
          "Java ran out of memory. Close images, or raise Edit > Options > Memory & Threads.");
    } catch (RuntimeException e) {
      // ImageJ would show the trace and let a macro go on, with the input taken for the result.
      IJ.handleException(e);
      stopMacro();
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
  private static ImagePlus execute(Invocation invocation, ImagePlus image, boolean interactive)
      throws IOException {
    WindowSink.checkPaths(invocation);
    ImagePlusRun run = new ImagePlusRun(invocation, image);
    if (image != null && !image.lockSilently()) {
      throw new InputException(
          "\"" + image.getTitle() + "\" is in use by another command. Wait for that to finish.");
    }
    try (Progress progress = new Progress(invocation.entry().title(), image)) {
      run.compute(progress);
    } finally {
      if (image != null) {
        image.unlock();
      }
    }
    WindowSink sink = new WindowSink(run, interactive);
    sink.present();
    return sink.result;
  }

  private static void fail(Catalog.Entry entry, String message) {
    Recorder.disableCommandRecording();
    if (Display.hasWindows() || Interpreter.getInstance() == null) {
      IJ.error(entry.title(), Display.hasWindows() ? Display.wrap(message, 80) : message);
    } else {
      // ImageJ would open an error box that nobody is there to close.
      IJ.log(entry.title() + ": " + message);
      stopMacro();
    }
  }

  private static void stopMacro() {
    if (Thread.currentThread().getName().startsWith("Run$_")) {
      Interpreter.abort();
    }
    Macro.abort();
  }
}
