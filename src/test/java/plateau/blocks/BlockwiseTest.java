package plateau.blocks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.largestDifference;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;
import static plateau.Fixtures.rms;

import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.Outcome;
import plateau.command.ImageCommand;
import plateau.command.Source;
import plateau.grid.Grid;
import plateau.grid.Monitor;
import plateau.host.Invocation;

class BlockwiseTest {
  @ParameterizedTest
  @CsvSource({
    "600,1,128,strength=5",
    "600,1,128,strength=25",
    "600,1,200,strength=200",
    "600,1,200,strength=1000",
    "128,64,48,strength=6",
    "128,64,48,strength=100",
    "400,1,128,strength=auto",
    "400,1,128,strength=60 model=hessian",
    "400,1,128,strength=15 noise=poisson"
  })
  void blocksAgreeWithTheWholeImage(int size, int depth, int block, String options) {
    Grid f = noisy(nuclei(size, depth, 1).clean, 12, 1);
    Outcome whole = Outcome.of("denoise", options, f);
    Outcome blocks = Outcome.of("denoise", options + " block=" + block, f);
    double w = whole.number("strength");
    double worst = largestDifference(whole.result(), blocks.result()) / w;
    double typical = rms(whole.result(), blocks.result()) / w;
    System.out.printf(
        Locale.ROOT,
        "%s: halo %s, largest %.4f, RMS %.4f%n",
        options,
        blocks.figure("halo"),
        worst,
        typical);
    assertEquals(w, blocks.number("strength"));
    assertTrue(worst <= 0.1 && typical <= 0.01);
    assertEquals("", blocks.warnings());
  }

  @ParameterizedTest
  @CsvSource({
    "400,1,75,split",
    "400,1,64,fillholes objects=dark",
    "400,1,90,mu=0.02",
    "400,1,90,phases=3",
    "110,70,40,split"
  })
  void labelsAreThoseOfTheWholeImage(int size, int depth, int block, String options) {
    Grid f = noisy(nuclei(size, depth, 2).clean, 25, 1);
    Outcome whole = Outcome.of("segment", options, f);
    Outcome blocks = Outcome.of("segment", options + " block=" + block, f);
    assertTrue(whole.number("count") > 0);
    assertSamePixels(whole.result(), blocks.result());
  }

  @Test
  void anInterruptedRunResumes(@TempDir Path folder) {
    Grid f = noisy(nuclei(300, 1, 1).clean, 12, 1);
    Source source = Outcome.source(new FloatType(), f);
    Grid expected = Outcome.of("denoise", "strength=10 block=64", source).result();
    source.store = new LocalStore(folder);
    ImageCommand first =
        (ImageCommand)
            new Invocation(Outcome.entry("denoise"))
                .setAll("strength=10 block=64", key -> null)
                .configure(null);
    first.setSource(source);
    first.watch(
        new Monitor() {
          @Override
          public void progress(double fraction) {
            if (fraction > 0.6) {
              first.cancel("test");
            }
          }
        },
        2);
    assertThrows(CancellationException.class, first::run);
    LocalStore second = new LocalStore(folder);
    source.store = second;
    assertSamePixels(expected, Outcome.of("denoise", "strength=10 block=64", source).result());
    assertTrue(second.resumed() > 5 && second.resumed() < 25, "resumed " + second.resumed());
  }
}
