package plateau.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import plateau.command.Source;
import plateau.grid.InputException;
import plateau.grid.Spacing;
import plateau.grid.ValueScale;
import plateau.io.Picture;
import plateau.io.Readers;
import plateau.io.raw.Durations;
import plateau.option.Numbers;

/** Says how images are understood, before any work is done on them. */
final class Info implements Subcommand {
  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description(
            "Prints the axes, sizes, spacing, type and orientation of images, as Plateau takes them.");
    spec.addPositional(Subcommand.inputs());
    spec.addOption(Subcommand.flag("Prints one JSON object for each image.", "--json").build());
    spec.addOption(
        Subcommand.flag("Also takes the folders within input folders.", "-r", "--recursive")
            .build());
  }

  @Override
  public int run(ParseResult arguments, Terminal terminal) throws IOException {
    List<Path> paths =
        arguments.matchedPositionalValue(0, Collections.<String>emptyList()).stream()
            .map(Paths::get)
            .collect(Collectors.toList());
    Search search =
        new Search(paths, arguments.hasMatchedOption("--recursive"), Collections.emptySet(), false);
    search.tell(terminal);
    if (search.inputs.isEmpty()) {
      throw new InputException(
          "There are no images in "
              + paths.get(0)
              + ". Add --recursive if they are in folders within it.");
    }
    int status = Main.DONE;
    for (Input input : search.inputs) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("input", input.name);
      try (Picture picture = Readers.openPart(input.part)) {
        describe(picture, input, fields);
      } catch (RuntimeException e) {
        status = Main.FAILED;
        fields.put("error", Terminal.describe(e));
        terminal.error(input.name + ": " + fields.get("error"));
      }
      if (arguments.hasMatchedOption("--json")) {
        terminal.result(Json.of(fields) + "\n");
      } else if (!fields.containsKey("error")) {
        terminal.result(text(fields));
      }
    }
    return status;
  }

  private static void describe(Picture picture, Input input, Map<String, Object> fields) {
    double seconds = picture.frameInterval * Durations.seconds(picture.timeUnit);
    fields.put("files", input.files.size());
    fields.put("axes", Source.AXES);
    fields.put(
        "size",
        Arrays.stream(picture.pixels.dimensionsAsLongArray()).boxed().collect(Collectors.toList()));
    fields.put("type", picture.type().name().toLowerCase(Locale.ROOT));
    fields.put("rgb", picture.rgb);
    fields.put("calibrated", picture.scale != ValueScale.IDENTITY);
    fields.put(
        "spacing",
        Arrays.stream(picture.spacing)
            .mapToObj(step -> Spacing.isUsable(step) ? step : null)
            .collect(Collectors.toList()));
    fields.put("unit", picture.unit);
    fields.put("interval", seconds > 0 ? seconds : null);
    fields.put("channels", picture.channelNames);
    fields.put("orientation", picture.orientation == null ? null : picture.orientation.letters());
    fields.put(
        "affine",
        picture.orientation == null
            ? null
            : Arrays.stream(picture.orientation.affine()).boxed().collect(Collectors.toList()));
    fields.put("warnings", picture.warnings);
    if (input.part.title() != null && !input.part.label.isEmpty()) {
      fields.put("series", input.part.title());
    }
  }

  private static String text(Map<String, Object> fields) {
    List<?> size = (List<?>) fields.get("size");
    List<String> lines =
        new ArrayList<>(
            Collections.singleton(
                fields.get("input")
                    + (fields.get("files").equals(1)
                        ? ""
                        : " (" + fields.get("files") + " files)")));
    if (fields.containsKey("series")) {
      lines.add("  series       " + fields.get("series"));
    }
    lines.add(
        String.format(
            Locale.ROOT,
            "  size         X %s, Y %s, channels %s, slices %s, frames %s",
            size.toArray()));
    lines.add(
        "  type         "
            + fields.get("type")
            + (fields.get("rgb").equals(true) ? ", colour" : "")
            + (fields.get("calibrated").equals(true) ? ", with calibrated values" : ""));
    lines.add(
        "  spacing      "
            + ((List<?>) fields.get("spacing"))
                .stream().map(Info::brief).collect(Collectors.joining(" x "))
            + " "
            + Objects.toString(fields.get("unit"), "(no unit)"));
    if (!size.get(4).equals(1L)) {
      lines.add("  interval     " + brief(fields.get("interval")) + " s");
    }
    lines.add("  orientation  " + Objects.toString(fields.get("orientation"), "not known"));
    ((List<?>) fields.get("channels")).forEach(name -> lines.add("  channel      " + name));
    ((List<?>) fields.get("warnings")).forEach(warning -> lines.add("  warning      " + warning));
    return lines.stream()
        .map(line -> line.replaceAll("\\p{Cntrl}", "?") + "\n")
        .collect(Collectors.joining());
  }

  private static String brief(Object number) {
    return number == null ? "?" : Numbers.rounded((Double) number, 5);
  }
}
