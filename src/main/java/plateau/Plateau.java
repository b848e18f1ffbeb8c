package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;

/**
 * Every command, for Java and for scripts, with no SciJava context and no casts.
 *
 * <pre>{@code
 * Denoised<FloatType> clean = Plateau.denoise(img).spacing(0.2, 0.2, 0.5).strength(20).run();
 * RandomAccessibleInterval<FloatType> u = clean.image();
 * int nuclei = Plateau.segment(img).split(true).run().count();
 * }</pre>
 *
 * <p>Each entry returns a {@link Call}, whose methods are the keys of the parameter reference. Its
 * {@code run} throws a {@link PlateauException} if the command cannot be run. Nothing is printed,
 * so look at {@link Result#warnings}.
 */
public final class Plateau {
  private Plateau() {}

  /** Removes noise and keeps edges. */
  public static <T extends RealType<T> & NativeType<T>> DenoiseCall<T> denoise(
      RandomAccessibleInterval<T> image) {
    return new DenoiseCall<>(image);
  }

  /** Undoes a known blur. */
  public static <T extends RealType<T> & NativeType<T>> DeblurCall<T> deblur(
      RandomAccessibleInterval<T> image) {
    return new DeblurCall<>(image);
  }

  /** Finds objects or tissue classes, and measures them. */
  public static SegmentCall segment(RandomAccessibleInterval<? extends RealType<?>> image) {
    return new SegmentCall(image);
  }

  /** Outlines objects from a box and clicks, and corrects any labels. */
  public static OutlineCall outline(RandomAccessibleInterval<? extends RealType<?>> image) {
    return new OutlineCall(image);
  }

  /** Learns objects from strokes or finished labels, as a classifier for {@link #segment}. */
  public static LearnCall learn(RandomAccessibleInterval<? extends RealType<?>> image) {
    return new LearnCall(image);
  }

  /** Measures objects that were found elsewhere, with the spots in them and a ring around them. */
  public static MeasureCall measure(RandomAccessibleInterval<? extends RealType<?>> image) {
    return new MeasureCall(image);
  }

  /** Grows one cell from each nucleus. */
  public static GrowCall grow(RandomAccessibleInterval<? extends RealType<?>> image) {
    return new GrowCall(image);
  }

  /** Smooths within regions, and maps their edges. */
  public static <T extends RealType<T> & NativeType<T>> MumfordShahCall<T> mumfordShah(
      RandomAccessibleInterval<T> image) {
    return new MumfordShahCall<>(image);
  }

  /** Removes smooth shading. */
  public static <T extends RealType<T> & NativeType<T>> DebiasCall<T> debias(
      RandomAccessibleInterval<T> image) {
    return new DebiasCall<>(image);
  }

  /** Rudin, Osher and Fatemi's explicit scheme. */
  public static <T extends RealType<T> & NativeType<T>> TimeMarchingCall<T> timeMarching(
      RandomAccessibleInterval<T> image) {
    return new TimeMarchingCall<>(image);
  }

  /** The fixed-point scheme for the ROF equation. */
  public static <T extends RealType<T> & NativeType<T>> FixedPointCall<T> fixedPoint(
      RandomAccessibleInterval<T> image) {
    return new FixedPointCall<>(image);
  }

  /** Nonlinear diffusion with a lagging diffusivity. */
  public static <T extends RealType<T> & NativeType<T>> LaggedDiffusivityCall<T> laggedDiffusivity(
      RandomAccessibleInterval<T> image) {
    return new LaggedDiffusivityCall<>(image);
  }

  /** Goldstein and Osher's split Bregman iteration. */
  public static <T extends RealType<T> & NativeType<T>> SplitBregmanCall<T> splitBregman(
      RandomAccessibleInterval<T> image) {
    return new SplitBregmanCall<>(image);
  }

  /** Stamm and Wihler's discontinuous Galerkin scheme. */
  public static <T extends RealType<T> & NativeType<T>> GalerkinCall<T> galerkin(
      RandomAccessibleInterval<T> image) {
    return new GalerkinCall<>(image);
  }

  /** Measures the noise. */
  public static EstimateNoiseCall estimateNoise(
      RandomAccessibleInterval<? extends RealType<?>> image) {
    return new EstimateNoiseCall(image);
  }

  /** Adds seeded noise of a known kind. */
  public static <T extends RealType<T> & NativeType<T>> AddNoiseCall<T> addNoise(
      RandomAccessibleInterval<T> image) {
    return new AddNoiseCall<>(image);
  }

  /** Measures an image against a reference. */
  public static CompareCall compare(RandomAccessibleInterval<? extends RealType<?>> image) {
    return new CompareCall(image);
  }

  /** Generates a noisy phantom with its truth. */
  public static SampleCall sample() {
    return new SampleCall();
  }
}
