package plateau.option;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** One {@link Parameter} as users meet it: a key, a value in text, and what is allowed. */
public final class Option {
  /** What an option's text means. */
  public enum Kind {
    FLAG,
    WHOLE_NUMBER,
    NUMBER,
    CHOICE,
    /** A second image: a window's title or a path. */
    IMAGE,
    /** An output. Naming it asks for it, and a value is the file to save it to. */
    OUTPUT,
    /** Free text, such as a list of clicks or a file's path. */
    TEXT
  }

  public static final String AUTO = "auto";

  /** The parameter that names the optional outputs to make. */
  private static final String EXTRAS = "extras";

  /** The largest float, as it is usually printed. */
  private static final double LARGEST = 3.4028235e38;

  private final Field field;
  private final Parameter parameter;

  private Option(Field field) {
    this.field = field;
    this.parameter = field.getAnnotation(Parameter.class);
    field.setAccessible(true);
  }

  /** The options of a command: the plain ones first, and its own before those it inherits. */
  public static List<Option> of(Class<?> command) {
    List<Option> options = declaredBy(command);
    options.removeIf(option -> option.has(Style.HOST));
    options.sort(Comparator.comparingInt(Option::rank));
    return options;
  }

  private static List<Option> declaredBy(Class<?> command) {
    List<Option> options = new ArrayList<>();
    for (Class<?> type = command; type != Object.class; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.isAnnotationPresent(Parameter.class)) {
          options.add(new Option(field));
        }
      }
    }
    return options;
  }

  /** The option with a key, which the command must have. */
  public static Option find(Class<?> command, String key) {
    return declaredBy(command).stream()
        .filter(option -> option.key().equals(key))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(command + " has no " + key));
  }

  private int rank() {
    boolean occasional = !heading().isEmpty() || has(Style.FOR);
    return kind() == Kind.OUTPUT ? 3 : occasional ? 2 : has(Style.MAIN) ? 0 : 1;
  }

  public String key() {
    return field.getName().toLowerCase(Locale.ROOT);
  }

  /** The key with its capitals, as Java and SciJava have it. */
  public String name() {
    return field.getName();
  }

  public String label() {
    return parameter.label();
  }

  public String help() {
    return parameter.description();
  }

  public boolean has(String style) {
    return ("," + parameter.style()).contains("," + style);
  }

  /** That of its {@link Group}; empty for an option of the short dialog. */
  public String heading() {
    return Group.heading(kind() == Kind.OUTPUT ? Group.RESULTS : parameter.style());
  }

  /** A choice as a dialog shows it: with the words of the attribute of its name, if it has one. */
  public String caption(String choice) {
    return attribute(choice).map(words -> words + " (" + choice + ")").orElse(choice);
  }

  /** For an output that can only be saved: what its file's name ends in, with the dot. */
  public String extension() {
    return "." + attribute(Style.EXTENSION).orElse(key());
  }

  private Optional<String> attribute(String name) {
    return Arrays.stream(parameter.attrs())
        .filter(attribute -> attribute.name().equals(name))
        .map(Attr::value)
        .findFirst();
  }

  /** Whether it is an output that need not be asked for, so that a dialog has no field for it. */
  public boolean isAlwaysMade() {
    return kind() == Kind.OUTPUT && isRequired();
  }

  /** Whether it is a second image of labels, in whose place a host also takes ROIs. */
  public boolean takesObjects() {
    return kind() == Kind.IMAGE && has(Style.LABELS);
  }

  /** Whether its text is the path of a file that is read. */
  public boolean namesFile() {
    return kind() == Kind.TEXT && has(Style.FILE);
  }

  /** For an output: whether it is made without being asked for. */
  public boolean isRequired() {
    return parameter.required();
  }

  public List<String> choices() {
    return Arrays.asList(parameter.choices());
  }

  public Class<?> type() {
    return field.getType();
  }

  public Kind kind() {
    if (parameter.type() == ItemIO.OUTPUT) {
      return Kind.OUTPUT;
    }
    if (type() == RandomAccessibleInterval.class) {
      return Kind.IMAGE;
    }
    if (type() == boolean.class) {
      return Kind.FLAG;
    }
    if (has(Style.TEXT)) {
      return Kind.TEXT;
    }
    return type() == int.class
        ? Kind.WHOLE_NUMBER
        : choices().isEmpty() ? Kind.NUMBER : Kind.CHOICE;
  }

  /** The allowed values in words. */
  public String allowed() {
    switch (kind()) {
      case FLAG:
        return "true, false";
      case CHOICE:
        return String.join(", ", choices());
      case IMAGE:
        return takesObjects() ? "a label image, a mask or ROIs" : "an image";
      case OUTPUT:
        return "a file to save to";
      case TEXT:
        return namesFile() ? "a file" : "text";
      default:
        return allowedNumbers();
    }
  }

  private String allowedNumbers() {
    boolean open = has(Style.EXCLUSIVE);
    String min = parameter.min();
    String max = parameter.max();
    String from = min.isEmpty() ? "" : (open ? " above " : " from ") + min;
    String to = max.isEmpty() ? "" : (open ? " and below " : " to ") + max;
    return (kind() == Kind.NUMBER ? "a number" : "a whole number")
        + from
        + to
        + (has(Style.AUTO) ? ", or auto" : "")
        + (has(Style.NONE) ? ", or none" : "");
  }

  public Object get(Object command) {
    try {
      return field.get(command);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  /** The value of an option or output that is an image. */
  @SuppressWarnings("unchecked") // Every such field is declared with this type.
  public RandomAccessibleInterval<? extends RealType<?>> image(Object command) {
    return (RandomAccessibleInterval<? extends RealType<?>>) get(command);
  }

  public void set(Object command, Object value) {
    try {
      field.set(command, value);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  /** Whether it is neither image nor output, so that {@link #text} and {@link #parse} take it. */
  public boolean isPlain() {
    return kind() != Kind.IMAGE && kind() != Kind.OUTPUT;
  }

  public String text(Object command) {
    // A field that is a double holds "auto" as NaN, which is what that parses to.
    Object value = get(command);
    if (kind() == Kind.TEXT) {
      return Objects.toString(value, "");
    }
    return has(Style.AUTO) && value.equals(Double.NaN) ? AUTO : Numbers.text(value);
  }

  /** Sets the value from text, or says what is allowed. */
  public void parse(Object command, String text) {
    if (kind() == Kind.TEXT) {
      set(command, text);
      return;
    }
    String[] parts = has(Style.PER_CHANNEL) ? text.split("/", -1) : new String[] {text};
    String value =
        Arrays.stream(parts)
            .map(part -> checked(part.trim().toLowerCase(Locale.ROOT), text))
            .collect(Collectors.joining("/"));
    if (kind() == Kind.FLAG) {
      set(command, value.equals("true") || value.equals("1"));
    } else if (kind() == Kind.WHOLE_NUMBER) {
      set(command, (int) Numbers.parse(value));
    } else if (type() == double.class) {
      set(command, Numbers.parse(value));
    } else {
      set(command, value);
    }
  }

  private String checked(String part, String text) {
    if (!allows(part)) {
      boolean comma = kind() == Kind.NUMBER && text.contains(",");
      throw new OptionException(
          key()
              + "="
              + text
              + " is not allowed. Allowed: "
              + allowed()
              + "."
              + (comma ? " Write decimals with a dot." : ""));
    }
    return part;
  }

  private boolean allows(String part) {
    if (kind() == Kind.FLAG) {
      return Arrays.asList("true", "false", "1", "0").contains(part);
    }
    if (kind() == Kind.CHOICE) {
      return choices().contains(part);
    }
    return (has(Style.AUTO) && part.equals(AUTO))
        || (has(Style.NONE) && part.equals("none"))
        || isInRange(Numbers.parse(part));
  }

  private boolean isInRange(double value) {
    double min = parameter.min().isEmpty() ? -LARGEST : Numbers.parse(parameter.min());
    double max = parameter.max().isEmpty() ? LARGEST : Numbers.parse(parameter.max());
    return (kind() == Kind.NUMBER || value == (int) value)
        && (has(Style.EXCLUSIVE) ? value > min && value < max : value >= min && value <= max);
  }

  /** The constant that a choice names; null for "auto". */
  public static <E extends Enum<E>> E choice(Class<E> type, String text) {
    return text.equals(AUTO)
        ? null
        : Enum.valueOf(type, text.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** The number in an option, or a fallback for "auto". */
  public static double number(String text, double fallback) {
    return text.equals(AUTO) ? fallback : Numbers.parse(text);
  }

  /**
   * Checks the values that a script has put into a command's fields, and puts them in their usual
   * form.
   */
  public static void checkAll(Object command) {
    for (Option option : of(command.getClass())) {
      if (option.isPlain()) {
        option.parse(command, option.text(command));
      }
    }
    askFor(command, checkedExtras(command));
  }

  private static List<String> checkedExtras(Object command) {
    List<String> outputs =
        declaredBy(command.getClass()).stream()
            .filter(option -> option.kind() == Kind.OUTPUT)
            .map(Option::key)
            .collect(Collectors.toList());
    String text = Objects.toString(find(command.getClass(), EXTRAS).get(command), "");
    List<String> asked =
        Arrays.stream(text.toLowerCase(Locale.ROOT).split("[\\s,;]+"))
            .filter(name -> !name.isEmpty())
            .collect(Collectors.toList());
    for (String name : asked) {
      if (!outputs.contains(name)) {
        throw new OptionException(
            "extras names \""
                + name
                + "\", which is no output of this command. Allowed: "
                + String.join(", ", outputs)
                + ".");
      }
    }
    return asked;
  }

  /** Asks a command for optional outputs, by their keys. */
  public static void askFor(Object command, Collection<String> outputs) {
    find(command.getClass(), EXTRAS).set(command, String.join(" ", outputs));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Option && ((Option) other).field.equals(field);
  }

  @Override
  public int hashCode() {
    return field.hashCode();
  }
}
