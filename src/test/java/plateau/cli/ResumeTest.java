package plateau.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.draw;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.io.TestFiles;

/** --table with --skip-existing, after people and programs have had the table. */
class ResumeTest {
  private static final String LINE = "segment ~in -o ~out --table ~all.csv --mu 0 --skip-existing";

  @TempDir Path folder;
  private Path table;
  private String first;
  private String whole;

  /** Leaves the outputs and the table of a batch that has done two of its three files. */
  @BeforeEach
  void runTwoOfThree() throws IOException {
    table = folder.resolve("all.csv");
    Files.createDirectory(folder.resolve("in"));
    for (String name : List.of("a, 1.tif", "b.tif", "c.tif")) {
      TestFiles.tiff(
          draw(20, 9, 1, (x, y, z) -> x % 8 > 4 && y > 3 ? 90 + x * x % 7 : 0),
          8,
          folder.resolve("in").resolve(name));
    }
    assertEquals(0, CommandLines.run(folder, LINE).status());
    whole = Files.readString(table);
    first = whole.replaceAll(".*c\\.tif.*\n", "");
    Files.delete(folder.resolve("out/c.tif"));
  }

  private static Named<UnaryOperator<String>> edit(String name, UnaryOperator<String> change) {
    return Named.of(name, change);
  }

  private static String delimited(String text, String delimiter) {
    return text.replaceAll(",(?! )", delimiter);
  }

  static Stream<Named<UnaryOperator<String>>> harmless() {
    return Stream.of(
        edit("blank lines", text -> "\n" + text.replace("\n", "\n\n")),
        edit("rows of commas", text -> text + ",,,,,,,,\n"),
        edit("no last line end", String::trim),
        edit("CR LF and a byte-order mark", text -> "\ufeff" + text.replace("\n", "\r\n")),
        edit("CR", text -> text.replace('\n', '\r')),
        edit("semicolons", text -> "sep=;\n" + delimited(text, ";")),
        edit("tabs", text -> delimited(text, "\t")),
        edit("padding", text -> delimited(text, " , ")),
        edit("empty columns", text -> text.replace("\n", ",,\n")),
        edit("quotes", text -> text.replaceAll(",([\\w.]+)", ",\"$1\"")));
  }

  @ParameterizedTest
  @MethodSource("harmless")
  void anotherFormResumes(UnaryOperator<String> change) throws IOException {
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16)) {
      Files.writeString(table, change.apply(first), charset);
      assertEquals(0, CommandLines.run(folder, LINE).status());
      assertEquals(whole, Files.readString(table));
    }
  }

  static Stream<Named<UnaryOperator<String>>> harmful() {
    return Stream.of(
        edit("decimal commas", text -> delimited(text, ";").replaceAll("(\\d)\\.(\\d)", "$1,$2")),
        edit("a title", text -> "Plate 7\n" + text),
        edit("a total", text -> text + "Total,6,4,4,60,60,40,28,370\n"),
        edit("a cut row", text -> text.substring(0, text.lastIndexOf(','))),
        edit("an open quote", text -> text + "\"c"),
        edit("a code page", text -> text.replace("Mean", "Mean µ")),
        edit("a moved folder", text -> text.replace("/in/", "/gone/")));
  }

  @ParameterizedTest
  @MethodSource("harmful")
  void aTableThatMayHaveChangedIsRefusedAndLeft(UnaryOperator<String> change) throws IOException {
    Files.writeString(table, change.apply(first), StandardCharsets.ISO_8859_1);
    CommandLines.Printed printed = CommandLines.run(folder, LINE);
    assertEquals(1, printed.status());
    assertContains(printed.err(), "all.csv cannot be resumed");
    assertEquals(change.apply(first), Files.readString(table, StandardCharsets.ISO_8859_1));
    assertEquals(Set.of("in", "out", "all.csv"), Set.of(folder.toFile().list()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"./in", "in/", "out/../in", "link"})
  void anotherSpellingOfTheFolderRepeatsNoRow(String spelling) throws IOException {
    Files.createSymbolicLink(folder.resolve("link"), folder.resolve("in"));
    Files.writeString(table, first);
    assertEquals(0, CommandLines.run(folder, LINE.replace("~in", "~" + spelling)).status());
    assertEquals(
        whole, Files.readString(table).replaceAll("/(\\./in|out/\\.\\./in|link)/c", "/in/c"));
  }

  @Test
  void anInputThatRunsAgainReplacesItsRowsInPlace() throws IOException {
    Files.delete(folder.resolve("out/b.tif"));
    Files.writeString(table, whole.replace("b.tif,1,1,1,15", "b.tif,1,1,1,99"));
    assertNotEquals(whole, Files.readString(table));
    assertContains(CommandLines.run(folder, LINE).err(), "b.tif: an output was missing");
    assertEquals(whole, Files.readString(table));
  }

  /** With a column that is the same in all of a file's rows, and one about its second object. */
  private String annotate(String text) throws IOException {
    String annotated =
        text.replaceFirst("\n", ",Day,Note\n")
            .replaceAll("(?m)^(.*\\.tif\"?,2,.*)$", "$1,2026-03-01,\"dividing, 50%\"")
            .replaceAll("(?m)^(.*\\.tif\"?,1,.*)$", "$1,2026-03-01,");
    Files.writeString(table, annotated);
    Files.delete(folder.resolve("out/b.tif"));
    return annotated;
  }

  @Test
  void theUsersCellsStayWithTheirObjects() throws IOException {
    String annotated = annotate(whole);
    assertEquals(0, CommandLines.run(folder, LINE).status());
    assertEquals(annotated, Files.readString(table));
    assertEquals(Set.of("in", "out", "all.csv"), Set.of(folder.toFile().list()));
  }

  @Test
  void aCellGoesToNoOtherObjectThatNowHasTheLabel() throws IOException {
    String annotated = annotate(whole);
    TestFiles.tiff(
        draw(20, 9, 1, (x, y, z) -> x % 8 > 4 && y < 5 ? 90 : 0), 8, folder.resolve("in/b.tif"));
    assertContains(CommandLines.run(folder, LINE).err(), "cells of yours", "all.csv.1.bak");
    assertEquals(
        List.of(",2026-03-01,", ",2026-03-01,"),
        Files.readAllLines(table).stream()
            .filter(line -> line.contains("b.tif"))
            .map(line -> line.substring(line.indexOf(",2026")))
            .toList());
    assertEquals(annotated, Files.readString(folder.resolve("all.csv.1.bak")));
  }

  @Test
  void columnsOfAnEarlierRunAreNotTakenForTheUsers() throws IOException {
    CommandLines.run(folder, LINE.replace("skip-existing", "overwrite --measure ~in/c.tif"));
    Files.delete(folder.resolve("out/b.tif"));
    CommandLines.run(folder, LINE);
    assertEquals(
        whole.lines().filter(line -> line.contains("b.tif")).map(line -> line + ",").toList(),
        Files.readAllLines(table).stream().filter(line -> line.contains("b.tif")).toList());
  }

  @Test
  void aSummaryResumesAndKeepsTheUsersColumnThoughItsCountChanges() throws IOException {
    String line = LINE.replace("--table ~all.csv", "--summary ~sum.csv");
    Path summary = folder.resolve("sum.csv");
    assertEquals(0, CommandLines.run(folder, line).status());
    Files.writeString(summary, Files.readString(summary).replace("\n", ",wild type\n"));
    Files.delete(folder.resolve("out/b.tif"));
    assertEquals(0, CommandLines.run(folder, line + " --minsize 99").status());
    assertEquals(
        List.of("2 wild type", "0 wild type", "2 wild type"),
        Files.readAllLines(summary).stream()
            .skip(1)
            .map(row -> row.replaceFirst(".*tif\"?,1,1,(\\d).*,", "$1 "))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"File,Object\nc.tif,1\nc.t", "File,Object\nc.tif,1\n", "File,Object\n\"c,", ""})
  void rowsOfAKilledBatchAreKeptOnlyIfWhole(String cutShort) throws IOException {
    Files.delete(table);
    Files.writeString(folder.resolve(".all.csv.partial"), first + "\n" + cutShort);
    assertEquals(
        2,
        CommandLines.run(folder, LINE + " --json")
            .out()
            .lines()
            .filter(line -> line.contains("skipped"))
            .count());
    assertEquals(whole, Files.readString(table));
  }
}
