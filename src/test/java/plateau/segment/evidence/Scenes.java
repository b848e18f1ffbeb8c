package plateau.segment.evidence;

import static plateau.Fixtures.ONE;

import net.imglib2.type.numeric.real.FloatType;
import plateau.Outcome;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.segment.Scene;
import plateau.segment.Settings;

/** The steps of the evidence for one grid. */
final class Scenes {
  private Scenes() {}

  static Scene of(Grid image) {
    return Scene.whole(
        Outcome.stack(Outcome.source(new FloatType(), image).image),
        new int[] {0},
        image.box(),
        ONE);
  }

  static Noise noise(Grid image) {
    return new Noise(of(image), ONE);
  }

  /** The seeds of bodies at a blur. */
  static Seeds seeds(Grid image, double blur, double radius) {
    Search search = new Search(ObjectKind.BODIES, noise(image), 1, radius);
    Scale scale = new Scale(of(image), blur, ONE);
    return new Seeds(scale, scale.read(image.box()), search, ONE);
  }

  static Look look(Grid image, double diameter) {
    Settings settings = new Settings();
    settings.diameter = diameter;
    return new Look(of(image), Summary.of(image, ONE), settings, ONE);
  }
}
