package plateau.noise;

/** The statistics of noise. */
public enum NoiseKind {
  /** Additive, with the same spread everywhere. */
  GAUSSIAN,
  /** Photon counts behind a gain, with read noise and a camera offset. */
  POISSON,
  /** The magnitude of a complex signal with Gaussian noise, as in MRI. */
  RICIAN,
  /** Some pixels replaced by the darkest or brightest value: salt and pepper. */
  IMPULSE
}
