package plateau.segment.learn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.refusal;
import static plateau.Fixtures.values;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.grid.Allocator;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.io.TestFiles;
import plateau.segment.Scene;

/** The files in the folder of a version stay as its first release wrote them. */
class ClassifierFormatTest {
  private static final Path VERSION_1 = Path.of("src/test/resources/classifiers/1");
  private static final String NAME = "The classifier \"x\"";

  private static String text() throws IOException {
    return Files.readString(VERSION_1.resolve("plane.json"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"plane", "volume"})
  void aFileOfVersion1GivesTheLabelsThatItGaveThen(String name) throws IOException {
    Path file = VERSION_1.resolve(name + ".json");
    Grid image = TestFiles.read(VERSION_1.resolve(name + ".tif"));
    Outcome found = Outcome.of("segment", "split classifier=" + file, image);
    assertSamePixels(TestFiles.read(VERSION_1.resolve(name + "-labels.tif")), found.result());
    assertTrue(found.number("count") >= 4);
    assertEquals(
        Files.readString(file), ClassifierFormat.write(ClassifierFormat.open(file.toString())));
  }

  @Test
  void anotherLayoutOfTheSameContentHasTheSameChecksum() throws IOException {
    JsonObject reordered = new JsonObject();
    JsonObject members = JsonParser.parseString(text()).getAsJsonObject();
    members.keySet().stream().sorted().forEach(key -> reordered.add(key, members.get(key)));
    String other = new GsonBuilder().setPrettyPrinting().create().toJson(reordered);
    assertEquals(
        members.get("checksum").getAsString(),
        ClassifierFormat.read(
                '\uFEFF' + other.replace("\n", "\r\n").replace(": 1,", ": 10e-1,"), NAME)
            .checksum());
  }

  @Test
  void aNewerForeignOrMissingFileIsRefusedByName(@TempDir Path folder) throws IOException {
    String newer = text().replace("\"version\": 1", "\"version\": 2");
    assertContains(
        refusal(() -> ClassifierFormat.read(newer, NAME)), NAME, "version 2", "Update Plateau");
    String image = VERSION_1.resolve("plane.tif").toString();
    assertContains(refusal(() -> ClassifierFormat.open(image)), image, "not one of Plateau's");
    assertContains(
        refusal(() -> ClassifierFormat.open(folder.toString())),
        folder.toString(),
        "does not exist");
    assertContains(
        refusal(() -> ClassifierFormat.read("Plateau classifier" + "[".repeat(99_999), NAME)),
        "damaged");
  }

  @Test
  void anyChangedDigitAndAnyCutIsNoticed() throws IOException {
    String text = text().trim();
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      int at = random.nextInt(text.length());
      char sign = text.charAt(at);
      char other =
          Character.isDigit(sign)
              ? (char) ('0' + (sign - '0' + 1) % 10)
              : "{]\"x7".charAt(round % 5);
      for (String damaged :
          List.of(text.substring(0, at), text.substring(0, at) + other + text.substring(at + 1))) {
        if (!damaged.equals(text)) {
          assertContains(
              assertThrows(InputException.class, () -> ClassifierFormat.read(damaged, NAME))
                  .getMessage(),
              NAME);
        }
      }
    }
  }

  @Test
  void wrongShapesAreRefusedThoughTheChecksumIsRight() throws IOException {
    List<Consumer<Classifier>> faults =
        List.of(
            one -> one.scales = new double[] {1, 3, 2, 9},
            one -> one.scales = new double[] {1, 2, 3, 1e9},
            one -> one.heights = new float[1],
            one -> one.network.hidden[3] = new float[2],
            one -> one.network.deviations[0] = 0,
            one -> one.camera = new Camera(2, 0, 2, 0),
            one -> one.rule = one.rule.with(Rule.Setting.BLUR, 1e6));
    for (Consumer<Classifier> fault : faults) {
      Classifier classifier = ClassifierFormat.read(text(), NAME);
      fault.accept(classifier);
      assertContains(
          refusal(() -> ClassifierFormat.read(ClassifierFormat.write(classifier), NAME)),
          "is missing or wrong");
    }
  }

  /** Pixel by pixel and in doubles, from the manual's page and through another JSON reader. */
  @Test
  void theManualsFormulasGiveTheSameRegion() throws IOException {
    Plain plain = new Gson().fromJson(text(), Plain.class);
    Grid image = TestFiles.read(VERSION_1.resolve("plane.tif"));
    Classifier classifier = ClassifierFormat.read(text(), NAME);
    Hyperstack stack = Outcome.stack(Outcome.series(image).image);
    Scene scene = Scene.whole(stack, new int[1], image.box(), ONE);
    Verdict verdict =
        classifier.judge(scene, image.box(), classifier.camera, 1, Allocator.MEMORY, ONE);
    double[] odds = values(plain.odds(image));
    for (double threshold : new double[] {-2, 0, 2}) {
      Rule rule = new Rule().with(Rule.Setting.MU, 0).with(Rule.Setting.THRESHOLD, threshold);
      double[] found = values(verdict.region(rule).draw(image.box(), image.spacing()));
      for (int i = 0; i < odds.length; i++) {
        assertTrue(found[i] > 0 == odds[i] > threshold || Math.abs(odds[i] - threshold) < 0.01);
      }
    }
  }

  private record Plain(
      double[] scales,
      double[] object,
      double[] means,
      double[] deviations,
      double[][] hidden,
      double[][] output) {
    Grid odds(Grid image) {
      double[] some =
          values(
              draw(
                  image.width() / 2,
                  image.height() / 2,
                  1,
                  (x, y, z) -> image.get(2 * x, 2 * y, 0)));
      double median = quantile(some, 0.5);
      double contrast =
          quantile(Arrays.stream(some).map(v -> Math.abs(v - median)).toArray(), 0.995);
      Grid c = image.map(v -> (v - median) / Math.hypot(median, 0.2 * contrast), ONE);
      List<Grid> blurs = cascade(c, scales);
      Grid detail = c.minus(blurs.get(0));
      List<Grid> rough = cascade(detail.map(Math::abs, ONE), Arrays.copyOfRange(scales, 1, 3));
      return draw(
          image.width(),
          image.height(),
          1,
          (x, y, z) -> {
            List<Double> f =
                new ArrayList<>(
                    List.of(at(detail, x, y), at(rough.get(0), x, y), at(rough.get(1), x, y)));
            for (int s = 0; s < scales.length; s++) {
              f.add(
                  at(blurs.get(s), x, y)
                      - (s + 1 < scales.length ? at(blurs.get(s + 1), x, y) : 0));
              f.addAll(derivatives(blurs.get(s), x, y, scales[s]));
            }
            double p = probability(f);
            return Math.log((p + 0.02) / (1.02 - p));
          });
    }

    double probability(List<Double> f) {
      double[] z =
          IntStream.range(0, f.size())
              .mapToDouble(n -> (f.get(n) - means[n]) / deviations[n])
              .map(v -> v / Math.sqrt(1 + v * v / 9))
              .toArray();
      double[] units = Arrays.stream(hidden).mapToDouble(w -> Math.max(0, weigh(w, z))).toArray();
      double[] scores = Arrays.stream(output).mapToDouble(w -> weigh(w, units)).toArray();
      double best = Arrays.stream(scores).max().orElseThrow();
      double[] e =
          Arrays.stream(scores).map(s -> Math.pow(1 + Math.min(40, best - s) / 64, -64)).toArray();
      return IntStream.range(0, e.length).mapToDouble(k -> object[k] * e[k]).sum()
          / Arrays.stream(e).sum();
    }

    static List<Double> derivatives(Grid g, int x, int y, double s) {
      double gx = s * (at(g, x + 1, y) - at(g, x - 1, y)) / 2;
      double gy = s * (at(g, x, y + 1) - at(g, x, y - 1)) / 2;
      double xx = s * s * (at(g, x + 1, y) + at(g, x - 1, y) - 2 * at(g, x, y));
      double yy = s * s * (at(g, x, y + 1) + at(g, x, y - 1) - 2 * at(g, x, y));
      double xy =
          s
              * s
              * (at(g, x + 1, y + 1)
                  + at(g, x - 1, y - 1)
                  - at(g, x + 1, y - 1)
                  - at(g, x - 1, y + 1))
              / 4;
      double root = Math.hypot((xx - yy) / 2, xy);
      double along = xx * gx * gx + 2 * xy * gx * gy + yy * gy * gy;
      double across = xx * gy * gy - 2 * xy * gx * gy + yy * gx * gx;
      return List.of(
          Math.hypot(gx, gy),
          (xx + yy) / 2 + root,
          (xx + yy) / 2 - root,
          (along - across) / (gx * gx + gy * gy + 1e-12));
    }

    static List<Grid> cascade(Grid first, double[] sigmas) {
      List<Grid> blurs = new ArrayList<>(List.of(Gauss.blur(first, sigmas[0], ONE)));
      for (int n = 1; n < sigmas.length; n++) {
        blurs.add(
            Gauss.blur(
                blurs.get(n - 1),
                Math.sqrt(sigmas[n] * sigmas[n] - sigmas[n - 1] * sigmas[n - 1]),
                ONE));
      }
      return blurs;
    }

    static double at(Grid grid, int x, int y) {
      return grid.mirrored().getAt(x, y, 0).get();
    }

    static double weigh(double[] weights, double[] inputs) {
      return weights[inputs.length]
          + IntStream.range(0, inputs.length).mapToDouble(n -> weights[n] * inputs[n]).sum();
    }

    static double quantile(double[] values, double share) {
      double[] sorted = Arrays.stream(values).sorted().toArray();
      double at = share * (sorted.length - 1);
      return sorted[(int) at] + at % 1 * (sorted[(int) at + 1] - sorted[(int) at]);
    }
  }
}
