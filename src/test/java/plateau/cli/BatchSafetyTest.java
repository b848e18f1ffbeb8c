package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.Outcome;
import plateau.grid.Grid;
import plateau.grid.Monitor;
import plateau.host.Invocation;
import plateau.io.Part;
import plateau.io.TestFiles;

/** Inputs that change, inputs that are not alike, and runs that meet. */
class BatchSafetyTest {
  private static final Grid SQUARES =
      draw(96, 96, 1, (x, y, z) -> x % 32 > 15 && y > 40 ? 9e3 : 2e3);

  @TempDir Path folder;

  @BeforeEach
  void makeTheFolderOfInputs() throws IOException {
    Files.createDirectory(folder.resolve("in"));
  }

  private Path save(Grid image, String name) {
    return TestFiles.tiff(image, 32, folder.resolve("in").resolve(name));
  }

  @ParameterizedTest
  @CsvSource({"denoise, block=32 strength=300, a.tif", "segment, mask=MASK, mask.tif"})
  void aFileThatChangesDuringTheRunGivesNoResult(String command, String options, String changed) {
    Path image = save(noisy(SQUARES, 300, 1), "a.tif");
    Path mask = save(SQUARES, "mask.tif");
    Invocation invocation =
        new Invocation(Outcome.entry(command))
            .setAll(options.replace("MASK", "[" + mask + "]"), variable -> null);
    AtomicBoolean once = new AtomicBoolean();
    Monitor rewriting =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return false;
          }

          @Override
          public void progress(double fraction) {
            if (fraction > 0.5 && !once.getAndSet(true)) {
              save(noisy(SQUARES, 300, 2), changed).toFile().setLastModified(1_000_000);
            }
          }
        };
    FileResult result =
        new FileRun(
                new BatchRequest(invocation.with("threads", "1")),
                new Input(Part.of(image), "a.tif", image.getFileName()),
                Map.of(invocation.outputs().get(0), folder.resolve("out.tif")))
            .attempt(new Semaphore(1), false, rewriting);
    assertContains(result.error, changed + " changed while it was being processed");
    assertNull(result.resumable);
    assertEquals(Set.of("in"), Set.of(folder.toFile().list()));
  }

  @Test
  void alikeWarnsOfAnotherScaleOrAnotherNoise() {
    save(noisy(SQUARES, 300, 1), "a.tif");
    save(noisy(SQUARES, 300, 2).map(value -> value / 65535, ONE), "b.tif");
    save(noisy(SQUARES, 60, 3), "c.tif");
    save(noisy(SQUARES.map(value -> value / 2, ONE), 220, 4), "d.tif");
    String said = CommandLines.run(folder, "denoise ~in -o ~out --alike").err();
    assertEquals(
        List.of("b.tif", "c.tif"),
        said.lines()
            .filter(line -> line.contains("without --alike"))
            .map(line -> line.replaceFirst(".*(.\\.tif).*", "$1"))
            .toList());
  }

  @Test
  void aSecondRunIntoATableIsRefusedBeforeItWritesAnything() throws IOException {
    save(SQUARES, "a.tif");
    String line = "segment ~in -o ~out --summary ~sum.csv --table ~in/../all.csv --overwrite";
    TableLock first = new TableLock(folder.resolve("all.csv"));
    CommandLines.Printed second = CommandLines.run(folder, line);
    assertEquals(1, second.status());
    assertContains(second.err(), "Another run is writing", "all.csv");
    assertEquals(Set.of("in", ".all.csv.lock"), Set.of(folder.toFile().list()));
    first.close();

    Files.createFile(folder.resolve(".all.csv.lock")); // As a kill leaves it.
    assertEquals(0, CommandLines.run(folder, line).status());
    assertEquals(Set.of("in", "out", "all.csv", "sum.csv"), Set.of(folder.toFile().list()));
  }

  @Test
  void aTableThatIsEditedDuringARunOrAfterAKillIsKept() throws IOException {
    String name = save(SQUARES, "a.tif").toString();
    Path table = folder.resolve("all.csv");
    CommandLines.run(folder, "segment ~in --table ~all.csv");
    String edited = Files.readString(table).replace("\n", ",mine\n");

    BatchTable running = new BatchTable(table, true, List.of(name), warning -> {});
    Files.writeString(table, edited);
    running.finish();
    assertEquals(edited, Files.readString(folder.resolve("all.csv.1.bak")));

    new BatchTable(table, true, List.of(name), warning -> {});
    String resume = "segment ~in --table ~all.csv --skip-existing";
    CommandLines.run(folder, resume);
    assertFalse(Files.exists(folder.resolve("all.csv.2.bak")));

    new BatchTable(table, true, List.of(name), warning -> {});
    Files.setLastModifiedTime(folder.resolve(".all.csv.partial"), FileTime.fromMillis(1_000_000));
    Files.writeString(table, edited);
    assertContains(CommandLines.run(folder, resume).err(), "all.csv.2.bak");
    assertEquals(edited, Files.readString(folder.resolve("all.csv.2.bak")));
  }
}
