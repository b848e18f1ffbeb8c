package plateau.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import plateau.command.Catalog;
import plateau.command.Invocation;
import plateau.grid.InputException;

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
      execute(invocation, image, interactive);
      record(invocation);
    } catch (CancellationException e) {
      IJ.showStatus(entry.title() + " was cancelled");
      Recorder.disableCommandRecording();
      stopMacro();
    } catch (InputException | UncheckedIOException e) {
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

  private static void execute(Invocation invocation, ImagePlus image, boolean interactive) {
    if (image != null && !image.lockSilently()) {
      throw new InputException(
          "\"" + image.getTitle() + "\" is in use by another command. Wait for that to finish.");
    }
    Run run = new Run(invocation, image);
    try (Progress progress = new Progress(invocation.entry().title(), image)) {
      run.compute(progress);
    } finally {
      if (image != null) {
        image.unlock();
      }
    }
    new Presenter(run, interactive).present();
  }

  /** The recorder escapes nothing in an option, so the line is written here. */
  private static void record(Invocation invocation) {
    if (Recorder.getCommand() != null) {
      Recorder.disableCommandRecording();
      Recorder.recordString(recordedLine(invocation, Recorder.scriptMode()));
    }
  }

  static String recordedLine(Invocation invocation, boolean script) {
    String call = !script ? "run(" : invocation.entry().takesImage() ? "IJ.run(imp, " : "IJ.run(";
    String options = Recorder.fixString(invocation.toMacro());
    return call + "\"" + invocation.entry().label() + "\", \"" + options + "\");\n";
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
