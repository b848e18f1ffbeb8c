package plateau.denoise.refine;

/**
 * The constants in which {@code refine=quick} differs from {@code refine=wiener}. It filters half as
 * many groups, and makes up for that with gains that suit a pilot from total variation.
 */
enum Tuning {
  /** Chosen: BM3D's gains, with a little more shrinkage of differences. They are released. */
  WIENER(false, 3, 0.1f, 1, 1.2f, 0),

  /** Fitted: to the real fluorescence frames, and to Set12 with noise of σ = 25. */
  QUICK_PLANE(true, 2, 0.05f, 0.8f, 1.5f, 0.15f),

  /** Fitted: to two heads with Rician noise, and two confocal stacks with photon noise. */
  QUICK_VOLUME(true, 2, 0.05f, 0.6f, 1.7f, 0);

  /** Whether only every second of the usual reference blocks is one. */
  final boolean halved;

  /** The search radius in pixels, where other slices or frames are searched too. */
  final int volumeRadius;

  /**
   * The {@link SearchWindow}'s factor within a frame. It is small, so that it decides only between
   * blocks that are nearly alike. RefinementTest holds that pure noise comes out flat.
   */
  final float distancePenalty;

  /** The factor on the noise's variance for the mean of a group's blocks. */
  final float meanNoise;

  /** The same for the differences between them, where the pilot has most noise of its own. */
  final float differenceNoise;

  /** The {@link GroupFilter}'s γ, which allows for the contrast that the pilot has lost. */
  final float dataShare;

  Tuning(
      boolean halved,
      int volumeRadius,
      float distancePenalty,
      float meanNoise,
      float differenceNoise,
      float dataShare) {
    this.halved = halved;
    this.volumeRadius = volumeRadius;
    this.distancePenalty = distancePenalty;
    this.meanNoise = meanNoise;
    this.differenceNoise = differenceNoise;
    this.dataShare = dataShare;
  }

  static Tuning of(boolean quick, int depth) {
    return !quick ? WIENER : depth == 1 ? QUICK_PLANE : QUICK_VOLUME;
  }
}
