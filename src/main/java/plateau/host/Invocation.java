package plateau.host;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import plateau.command.PlateauCommand;
import plateau.command.Report;
import plateau.option.MacroOptions;
import plateau.option.Option;
import plateau.option.OptionException;

/** A command and the options that a user gave it, in a dialog, a macro or on the command line. */
public final class Invocation {
  private final Catalog.Entry entry;
  private final List<Option> options;
  private final PlateauCommand defaults;
  private final Map<String, String> given = new LinkedHashMap<>();

  public Invocation(Catalog.Entry entry) {
    this.entry = entry;
    this.options = entry.options();
    this.defaults = entry.create();
  }

  public Catalog.Entry entry() {
    return entry;
  }

  /** All that have a key; the main result has none. */
  public List<Option> options() {
    return options.stream()
        .filter(option -> !option.key().equals("result"))
        .collect(Collectors.toList());
  }

  /** The outputs, with the main result first. */
  public List<Option> outputs() {
    return options.stream()
        .filter(option -> option.kind() == Option.Kind.OUTPUT)
        .sorted(Comparator.comparing(option -> !option.key().equals("result")))
        .collect(Collectors.toList());
  }

  /** Sets an option; a null value is a key that stands alone. */
  public Invocation set(String key, String value) {
    Option option = find(key.toLowerCase(Locale.ROOT));
    if (option.kind() == Option.Kind.OUTPUT) {
      given.put(option.key(), value == null ? "" : value);
      return this;
    }
    if (value == null && option.kind() != Option.Kind.FLAG) {
      throw new OptionException(key + " needs a value. Allowed: " + option.allowed() + ".");
    }
    String text = value == null ? "true" : value;
    if (option.isPlain()) {
      PlateauCommand trial = entry.create();
      option.parse(trial, text);
      text = option.text(trial);
    }
    given.put(option.key(), text);
    return this;
  }

  /** Sets the options of a macro's string. */
  public Invocation setAll(String macroOptions, UnaryOperator<String> variables) {
    MacroOptions.parse(macroOptions, variables).forEach(this::set);
    return this;
  }

  private Option find(String key) {
    for (Option option : options()) {
      if (option.key().equals(key)) {
        return option;
      }
    }
    String keys = options().stream().map(Option::key).collect(Collectors.joining(", "));
    throw new OptionException(
        entry.title() + " has no option \"" + key + "\". Allowed: " + keys + ".");
  }

  /** The text of an option: as given, or else its default. Null if it has neither. */
  public String text(Option option) {
    return given.getOrDefault(option.key(), option.isPlain() ? option.text(defaults) : null);
  }

  public boolean isDefault(Option option) {
    return option.isPlain() ? text(option).equals(option.text(defaults)) : text(option) == null;
  }

  /** The file that an output is to be saved to, or that an option names; null if there is none. */
  public String path(Option option) {
    String text = given.get(option.key());
    return text == null || text.isEmpty() ? null : text;
  }

  /** The text of the option with a key; null if the command has no such option. */
  public String text(String key) {
    return options.stream()
        .filter(option -> option.key().equals(key))
        .findFirst()
        .map(this::text)
        .orElse(null);
  }

  /** The options that were given a second image or another file to read. */
  public List<Option> inputs() {
    return options.stream()
        .filter(option -> option.kind() == Option.Kind.IMAGE || option.namesFile())
        .filter(option -> path(option) != null)
        .collect(Collectors.toList());
  }

  /** Whether a name is given for labels, in whose place it may stand for ROIs. */
  public boolean namesObjects(String name) {
    return options.stream().anyMatch(option -> option.takesObjects() && name.equals(text(option)));
  }

  /** A copy with one option set. */
  public Invocation with(String key, String value) {
    return copy().set(key, value);
  }

  private Invocation copy() {
    Invocation copy = new Invocation(entry);
    copy.given.putAll(given);
    return copy;
  }

  /** A copy in which an option is not given. */
  public Invocation without(Option option) {
    Invocation copy = copy();
    copy.given.remove(option.key());
    return copy;
  }

  /** The same without its outputs, for a preview. */
  public Invocation withoutOutputs() {
    Invocation copy = copy();
    outputs().forEach(output -> copy.given.remove(output.key()));
    return copy;
  }

  /** A new command with these options. {@code images} opens a second image by its name. */
  public PlateauCommand configure(Function<String, RandomAccessibleInterval<?>> images) {
    PlateauCommand command = entry.create();
    List<String> extras = new ArrayList<>();
    given.forEach(
        (key, text) -> {
          Option option = find(key);
          if (option.isPlain()) {
            option.parse(command, text);
          } else if (option.kind() == Option.Kind.IMAGE) {
            option.set(command, images.apply(text));
          } else {
            extras.add(key);
          }
        });
    Option.askFor(command, extras);
    return command;
  }

  /** A new command to ask about these options, with no second image opened. It cannot be run. */
  public PlateauCommand withoutImages() {
    return configure(name -> ArrayImgs.floats(1));
  }

  /**
   * The options that differ from the defaults, as a macro has them. The first option is always
   * there, since ImageJ answers an empty string with the dialog.
   */
  public String toMacro() {
    Map<String, String> shown = new LinkedHashMap<>();
    for (Option option : options()) {
      if (!isDefault(option) || (shown.isEmpty() && option.isPlain() && !text(option).isEmpty())) {
        boolean bare = option.kind() == Option.Kind.FLAG && text(option).equals("true");
        shown.put(option.key(), bare || text(option).isEmpty() ? null : text(option));
      }
    }
    return MacroOptions.format(shown);
  }

  /** Options that give the same result with nothing left to choose. */
  public Invocation reproducing(Report report) {
    Invocation fixed = choosing(report).withoutOutputs();
    fixed.given.remove("threads");
    return fixed;
  }

  /** The same with a run's choices in the place of what was left open. */
  public Invocation choosing(Report report) {
    Invocation fixed = copy();
    Map<String, String> choices = report.choices();
    if (choices.containsKey("strength")) {
      fixed.given.remove("factor");
    }
    fixed.given.putAll(choices);
    return fixed;
  }

  /** One line for the result's metadata. */
  public String provenance(Report report) {
    return ("Plateau "
            + Catalog.version()
            + ", "
            + entry.title()
            + ": "
            + reproducing(report).toMacro())
        .trim();
  }

  /** What a run did, in a sentence for a paper's methods section. */
  public String methodsSentence(Report report) {
    return report.methods()
        + ", using Plateau "
        + Catalog.version()
        + " ("
        + entry.title()
        + ") with the settings "
        + reproducing(report).toMacro()
        + ".";
  }
}
