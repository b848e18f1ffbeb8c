package plateau.imagej.job;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import plateau.grid.InputException;
import plateau.option.Numbers;

/** What a job is to do: {@code INPUT_FOLDER|OUTPUT_FOLDER|OPTIONS}, or the options alone. */
final class JobOptions {
  /** By title: the options that each dialog was last left with. */
  private static final Map<String, Map<String, String>> REMEMBERED = new ConcurrentHashMap<>();

  private static final int FOLDER_COLUMNS = 30;

  /** Both are empty for the active image. */
  String input = "";

  String output = "";

  private final Map<String, String> kinds = new LinkedHashMap<>();
  private final Map<String, String> labels = new LinkedHashMap<>();
  private final Map<String, String> values = new LinkedHashMap<>();

  void declare(String kind, String key, String label, String usual) {
    kinds.put(key, kind);
    labels.put(key, label);
    values.put(key, usual);
  }

  String value(String key) {
    return values.get(key);
  }

  /** The highest that an option names. */
  int channels() {
    return values.keySet().stream()
        .filter(key -> kinds.get(key).equals("channel"))
        .mapToInt(key -> Integer.parseInt(values.get(key)))
        .max()
        .orElse(1);
  }

  /** False if the dialog was cancelled. */
  boolean take(String title, String argument) {
    boolean asks = argument.trim().isEmpty() && IJ.getInstance() != null;
    if (!asks) {
      parse(argument);
    } else if (!ask(title)) {
      return false;
    }
    values.forEach(this::check);
    if (input.isEmpty() != output.isEmpty()) {
      throw new InputException(
          "Give both the folder of the images and one for the results, or neither for the active image.");
    }
    if (asks && Recorder.record) {
      Recorder.recordString(
          (Recorder.scriptMode() ? "IJ.run(\"" : "run(\"")
              + title
              + "\", \""
              + Recorder.fixString(toArgument())
              + "\");\n");
    }
    return true;
  }

  private void parse(String argument) {
    String[] parts = argument.split("\\|", 3);
    if (parts.length > 1) {
      input = parts[0].trim();
      output = parts[1].trim();
    }
    String words = parts.length == 2 ? "" : parts[parts.length - 1].trim();
    for (String word : words.isEmpty() ? new String[0] : words.split("\\s+")) {
      String[] pair = word.split("=", 2);
      if (!values.containsKey(pair[0])) {
        throw new InputException(
            "There is no option \""
                + pair[0]
                + "\". Give INPUT_FOLDER|OUTPUT_FOLDER|OPTIONS, with any of: "
                + String.join(", ", values.keySet())
                + ".");
      }
      values.put(pair[0], pair.length == 2 ? pair[1] : isFlag(pair[0]) ? "1" : "");
    }
  }

  private boolean isFlag(String key) {
    return kinds.get(key).equals("flag");
  }

  private void check(String key, String value) {
    String kind = kinds.get(key);
    if (kind.equals("channel") && !value.matches("[1-9]\\d{0,3}")) {
      throw refusal(key, "a channel's number, from 1");
    } else if (kind.equals("number") && !(Numbers.parse(value) > 0)) {
      throw refusal(key, "a number above 0");
    } else if (isFlag(key) ? !value.matches("[01]") : !value.matches("[^\\s|]+")) {
      throw refusal(key, isFlag(key) ? "no value" : "a value without spaces");
    }
  }

  private InputException refusal(String key, String allowed) {
    return new InputException(
        labels.get(key) + " (" + key + ") is \"" + values.get(key) + "\". Give " + allowed + ".");
  }

  private boolean ask(String title) {
    Recorder.disableCommandRecording();
    values.putAll(REMEMBERED.getOrDefault(title, values));
    GenericDialog dialog = new GenericDialog(title);
    values.forEach(
        (key, value) -> {
          if (isFlag(key)) {
            dialog.addCheckbox(labels.get(key), value.equals("1"));
          } else {
            dialog.addStringField(labels.get(key), value);
          }
        });
    dialog.addMessage(
        WindowManager.getCurrentImage() == null
            ? "No image is open, so choose two folders."
            : "This takes the active image. For a batch, choose two folders.");
    dialog.addDirectoryField("Folder of images", "", FOLDER_COLUMNS);
    dialog.addDirectoryField("Folder for the results", "", FOLDER_COLUMNS);
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      return false;
    }
    values.replaceAll(
        (key, old) ->
            !isFlag(key) ? dialog.getNextString().trim() : dialog.getNextBoolean() ? "1" : "0");
    input = dialog.getNextString().trim();
    output = dialog.getNextString().trim();
    Recorder.disableCommandRecording();
    REMEMBERED.put(title, values);
    return true;
  }

  private String toArgument() {
    List<String> words = new ArrayList<>();
    values.forEach(
        (key, value) -> {
          if (!isFlag(key) || value.equals("1")) {
            words.add(isFlag(key) ? key : key + "=" + value);
          }
        });
    return (input.isEmpty() ? "" : input + "|" + output + "|") + String.join(" ", words);
  }
}
