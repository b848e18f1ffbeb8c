package plateau.denoise.refine;

/** The constants in which {@code refine=quick} differs from {@code refine=wiener}. */
enum Tuning {
  /** Chosen: BM3D's gains, with a little more shrinkage of differences. They are released. */
  WIENER(false, 1, 1, 1.2f),

  /** Fitted: to the real fluorescence frames and Set12, and so that an empty field stays even. */
  QUICK_PLANE(true, 0.75f, 1.4f, 1.2f),

  /**
   * Fitted: to two heads with Rician noise, two confocal stacks with photon noise and three
   * phantoms, on which these gains make up for the fewer groups.
   */
  QUICK_VOLUME(true, 0.6f, 0.6f, 1.4f);

  /** Whether it has fewer {@link SearchWindow#isReference reference blocks}. */
  final boolean thinned;

  /** The factor on the noise's variance for the mean of a group's blocks. */
  final float meanNoise;

  /** The same where the pilot is flat, and what is left in it is mostly noise. */
  final float flatMeanNoise;

  /** The same for the differences between the blocks, where the pilot has most noise of its own. */
  final float differenceNoise;

  Tuning(boolean thinned, float meanNoise, float flatMeanNoise, float differenceNoise) {
    this.thinned = thinned;
    this.meanNoise = meanNoise;
    this.flatMeanNoise = flatMeanNoise;
    this.differenceNoise = differenceNoise;
  }

  static Tuning of(boolean quick, int depth) {
    return !quick ? WIENER : depth > Refinement.SLICE_REACH ? QUICK_VOLUME : QUICK_PLANE;
  }
}
