package plateau.segment.evidence;

import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.segment.Scene;
import plateau.segment.Settings;
import plateau.segment.View;

/** Takes the options to a kind of object, a view in which that is bright, and a size. */
final class Look {
  /** A given diameter of up to so many pixels means spots. Chosen: twice a usual spot's. */
  private static final double WIDEST_SPOT = 7;

  /** The radius in pixels that spots are expected to have. Derived: Nyquist's sampling gives it. */
  private static final double SPOT_RADIUS = 2;

  /** The length over the width from which objects are rods. Chosen: few nuclei reach it. */
  private static final double ROD = 2;

  /** Wider long objects are nuclei. Derived: a bacterium of 1 µm, at 40 nm a pixel. */
  private static final double WIDEST_ROD = 25;

  /** The weights of the densities of red, green and blue. Fitted: eosin takes green, not red. */
  private static final double[] HAEMATOXYLIN = {0.83, 0.17, 0};

  /**
   * Derived: with Ruifrok and Johnston's vectors these give DAB no density, and haematoxylin the
   * same as above.
   */
  private static final double[] WITHOUT_BROWN = {1.2, 0, -0.415};

  /** Brown is left out if that fits so many times better. Chosen: it may be the nuclei's own. */
  private static final double BETTER = 1.3;

  /** Of the seeds at the chosen blur; null if nothing stands out at any. */
  Census census;

  Search search;

  /** The highest clearance of what does not stand out. */
  double nearestMiss;

  private final Settings settings;
  private final Workers workers;

  /** {@code light} is of the scene's own pixels. */
  Look(Scene scene, Summary light, Settings settings, Workers workers) {
    this.settings = settings;
    this.workers = workers;
    boolean sized = !Double.isNaN(settings.diameter);
    if (settings.stained) {
      Survey survey = surveyOfStain(scene, light);
      if (sized) {
        lookAsGiven(survey.scene, survey.search);
      } else {
        look(survey);
      }
    } else if (!sized) {
      Search first =
          settings.spots
              ? in(scene, ObjectKind.SPOTS).withRadius(SPOT_RADIUS)
              : in(scene, ObjectKind.BODIES);
      look(new Survey(scene, first, workers));
    } else if (settings.spots || settings.diameter <= WIDEST_SPOT) {
      lookAsGiven(scene, in(scene, ObjectKind.SPOTS));
    } else if (settings.diameter > WIDEST_ROD || !findsRods(scene)) {
      lookAsGiven(scene, in(scene, ObjectKind.BODIES));
    }
  }

  private boolean findsRods(Scene scene) {
    Scene thin = scene.seenAs(View.bandPass(settings.diameter));
    lookAsGiven(thin, in(thin, ObjectKind.RODS));
    return census.usual(seed -> seed.elongation) > ROD;
  }

  private Survey surveyOfStain(Scene scene, Summary light) {
    Scene all = scene.seenAs(View.density(light, HAEMATOXYLIN));
    Survey survey = new Survey(all, in(all, ObjectKind.STAINED), workers);
    if (scene.channels() < WITHOUT_BROWN.length) {
      return survey;
    }
    Scene blue = scene.seenAs(View.density(light, WITHOUT_BROWN));
    Survey other = new Survey(blue, in(blue, ObjectKind.STAINED), workers);
    return other.fit > BETTER * survey.fit ? other : survey;
  }

  private Search in(Scene scene, ObjectKind kind) {
    return new Search(kind, new Noise(scene, workers), settings.sensitivity, Double.NaN);
  }

  private void look(Survey survey) {
    search = survey.search;
    nearestMiss = survey.nearestMiss;
    if (!Double.isNaN(search.radius)) {
      count(survey.scene, survey.blur);
    }
  }

  private void lookAsGiven(Scene scene, Search unsized) {
    search = unsized.withRadius(settings.diameter / 2);
    count(scene, search.blur());
  }

  private void count(Scene scene, double blur) {
    census = new Census(new Scale(scene, blur, workers), search, true, workers);
    nearestMiss = Math.max(nearestMiss, census.nearestMiss);
  }
}
