package plateau.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.refusal;

import java.util.stream.Stream;
import net.imagej.ImgPlus;
import net.imagej.axis.CalibratedAxis;
import net.imglib2.img.ImgView;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Plateau;
import plateau.SegmentCall;
import plateau.grid.Grid;

class LayoutTest {
  private static final Grid BOX =
      draw(20, 20, 6, (x, y, z) -> x / 5 == 1 && y / 4 == 2 && z / 3 == 1 ? 100 : 0);

  private static ImgPlus<FloatType> fiji(String third, double depth, String unit) {
    return new ImgPlus<>(
        ImgView.wrap(BOX.view()),
        "",
        new CalibratedAxis("X", 0.5, "µm"),
        new CalibratedAxis("Y", 0.25, "µm"),
        new CalibratedAxis(third, depth, unit));
  }

  private static double volume(SegmentCall call) {
    return call.mu(0).run().table().numbers("Volume")[0];
  }

  @Test
  void aFijiImageIsMeasuredInItsOwnCalibrationThroughAChain() {
    ImgPlus<FloatType> image = fiji("Z", 2000, "nm");
    assertEquals(60 * 0.5 * 0.25 * 2, volume(Plateau.segment(image)), 1e-9);
    assertEquals(
        15, volume(Plateau.segment(Plateau.denoise(image).strength(1).run().image())), 1e-9);
    assertEquals(60 * 3, volume(Plateau.segment(image).spacing(1, 1, 3)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Channel", "Time"})
  void channelsAndFramesAreNotSmoothedAsSlices(String third) {
    assertEquals(
        0, Plateau.denoise(fiji(third, 1, null)).strength(9).run().image().getAt(7, 9, 2).get());
    assertTrue(
        Plateau.denoise(fiji(third, 1, "µm"))
                .axes("XYZ")
                .strength(9)
                .run()
                .image()
                .getAt(7, 9, 2)
                .get()
            > 0);
  }

  @Test
  void aSecondImageHasItsOwnAxes() {
    assertContains(
        refusal(() -> Plateau.compare(fiji("Z", 1, null)).reference(fiji("Time", 1, null)).run()),
        "in 6 frame(s)");
  }

  @Test
  void anUnknownAxisIsAnnouncedOrRefused() {
    assertContains(
        Plateau.denoise(fiji("Lifetime", 1, null)).strength(1).run().warnings().toString(),
        "Lifetime",
        "taken as Z",
        "Set axes");
    CalibratedAxis[] axes =
        Stream.of("X", "Y", "Z", "Spectra")
            .map(label -> new CalibratedAxis(label, 1, null))
            .toArray(CalibratedAxis[]::new);
    assertContains(
        refusal(() -> Plateau.denoise(new ImgPlus<>(ArrayImgs.floats(2, 2, 2, 2), "", axes)).run()),
        "Spectra",
        "Set axes");
  }
}
