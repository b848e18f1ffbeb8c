package plateau.denoise.psf;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.Quantiles;

/**
 * Turns a measured point-spread function into a kernel: subtracts the camera's offset, and puts the
 * centre on pixel size/2. A PSF that needs neither is returned as it is.
 */
public final class MeasuredPsf {
  /**
   * A centroid further from the middle than this, in pixels, is moved. Chosen: above 0.5, since a
   * PSF of even size may be meant to lie between two pixels.
   */
  private static final double OFF_CENTRE = 0.75;

  /**
   * The correlation with its point reflection from which a PSF has a clear centre. Chosen: allows
   * for noise, but not for a one-sided blur. MeasuredPsfTest has both.
   */
  private static final double SYMMETRIC = 0.9;

  /**
   * The share of all light below which a background is left. Chosen: less has next to no effect,
   * and a finished kernel should stay unchanged.
   */
  private static final double NOTICEABLE = 0.02;

  /**
   * A wrapped profile has at least this share of its peak at one end. Chosen: the peak itself, with
   * room for noise.
   */
  private static final double WRAPPED_END = 0.9;

  /**
   * From its first sample to its middle, a wrapped profile falls by over this share of its peak.
   * Chosen: a clear fall, which a flat kernel does not have.
   */
  private static final double WRAPPED_DROP = 0.3;

  /**
   * Its last sample may lie this share of the peak below its middle. Chosen: room for noise, where
   * both are background.
   */
  private static final double WRAPPED_TOLERANCE = 0.01;

  /**
   * Its last sample is at least this share of its second. Chosen: they are equal in a symmetric
   * PSF, and the last is 0 in a one-sided one.
   */
  private static final double WRAPPED_SYMMETRY = 0.5;

  /**
   * The least width and height at which a background is looked for. Chosen: the rim of a smaller
   * PSF is likely to be part of the blur.
   */
  private static final int SMALLEST_WITH_RIM = 9;

  /**
   * The peak's height above the rim, in σ of the rim's noise. Chosen: far beyond what noise
   * reaches.
   */
  private static final double LEAST_PEAK = 10;

  /**
   * The rim is compared with a ring an eighth of the size further in. Chosen: far enough for a
   * PSF's tail to rise, and well outside its core.
   */
  private static final int SIZE_OVER_INNER_RING = 8;

  /**
   * The two rings count as level within this share of the rim, plus {@link #FLAT_SIGMAS}. Chosen: a
   * truncated tail falls by more. MeasuredPsfTest has such kernels.
   */
  private static final double FLAT_SHARE = 0.03;

  /** In σ of the rim's noise. Chosen: well above the chance difference of two rings' medians. */
  private static final double FLAT_SIGMAS = 0.7;

  /**
   * The blur, in pixels, after which what is within the noise of the background is set to 0.
   * Chosen: averages the noise and hardly widens the PSF.
   */
  private static final double MASK_BLUR = 1;

  /**
   * The median absolute second difference of unit normal noise. Derived: the normal distribution's
   * upper quartile × √(1 + 4 + 1).
   */
  private static final double MEDIAN_SECOND_DIFFERENCE = 0.6745 * Math.sqrt(6);

  private final Consumer<String> notes;
  private Grid psf;

  private MeasuredPsf(Grid psf, Consumer<String> notes) {
    this.psf = psf;
    this.notes = notes;
  }

  /**
   * Makes the kernel.
   *
   * @param background in the PSF's own unit; NaN finds it
   * @param centre whether to find the centre, or else to leave the PSF where it is
   * @param notes receives a message for the user about each change
   */
  public static Grid kernel(Grid psf, double background, boolean centre, Consumer<String> notes) {
    Summary values = Summary.of(psf, Workers.SERIAL);
    if (values.count() < psf.size() || values.isConstant()) {
      return psf;
    }
    MeasuredPsf measured = new MeasuredPsf(psf, notes);
    if (centre) {
      measured.unwrap();
    }
    measured.subtract(background);
    if (centre && Summary.of(measured.psf, Workers.SERIAL).max() > 0) {
      measured.centre();
    }
    return measured.psf;
  }

  /**
   * Centres a PSF in FFT order, which has its peak on pixel 0 and its other half at the far end.
   */
  private void unwrap() {
    int[] shift = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] profile = profile(axis);
      int last = profile.length - 1;
      double floor = Arrays.stream(profile).min().getAsDouble();
      double peak = Arrays.stream(profile).max().getAsDouble() - floor;
      boolean wrapped =
          last >= 2
              && Math.max(profile[0], profile[last]) - floor >= WRAPPED_END * peak
              && profile[last] - profile[profile.length / 2] > -WRAPPED_TOLERANCE * peak
              && profile[0] - profile[profile.length / 2] > WRAPPED_DROP * peak
              && profile[last] - floor >= WRAPPED_SYMMETRY * (profile[1] - floor);
      shift[axis] = wrapped ? profile.length / 2 : 0;
    }
    if (Arrays.stream(shift).anyMatch(pixels -> pixels != 0)) {
      psf = moved(psf.box(), shift, true);
      notes.accept(
          "The PSF was wrapped into its corners, and has been centred. Give psfcentre=middle to take it as it is.");
    }
  }

  /** Subtracts a background level, or for NaN that of the rim, if the rim is flat. */
  private void subtract(double given) {
    double[] outer = ring(0);
    double rim = Quantiles.of(outer, 0.5);
    double noise =
        outer.length < 3
            ? 0
            : Quantiles.of(
                    IntStream.range(1, outer.length - 1)
                        .mapToDouble(n -> Math.abs(outer[n - 1] - 2 * outer[n] + outer[n + 1]))
                        .toArray(),
                    0.5)
                / MEDIAN_SECOND_DIFFERENCE;
    Summary values = Summary.of(psf, Workers.SERIAL);
    double level = Double.isNaN(given) ? rim : given;
    if (Double.isNaN(given)) {
      // The tail of a truncated PSF still falls towards the rim, whereas an offset is flat.
      boolean flat =
          Math.min(psf.width(), psf.height()) >= SMALLEST_WITH_RIM
              && values.max() > rim + LEAST_PEAK * noise
              && Math.abs(
                      Quantiles.of(
                              ring(Math.min(psf.width(), psf.height()) / SIZE_OVER_INNER_RING), 0.5)
                          - rim)
                  <= FLAT_SHARE * Math.abs(rim) + FLAT_SIGMAS * noise;
      if (!flat || (values.min() >= 0 && rim < NOTICEABLE * values.mean())) {
        return;
      }
      notes.accept(
          "A background of "
              + (float) rim
              + " was taken from the PSF. Give psfbackground to set another, or 0 for none.");
    }
    // Clipping at zero alone would leave half of the noise as a wide glow.
    Grid smooth = Gauss.blur(psf, new double[] {MASK_BLUR, MASK_BLUR, 0}, Workers.SERIAL);
    double faintest = given == 0 ? Double.NEGATIVE_INFINITY : level + noise;
    psf = psf.copy();
    psf.combine(
        smooth, (own, near) -> near > faintest ? Math.max(0, own - level) : 0, Workers.SERIAL);
  }

  private void centre() {
    double[] fromMiddle = new double[3];
    int[] shift = new int[3];
    int[] doubledCentroid = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] profile = profile(axis);
      double centroid =
          IntStream.range(0, profile.length).mapToDouble(n -> n * profile[n]).sum()
              / Arrays.stream(profile).sum();
      fromMiddle[axis] = centroid - Math.floor(profile.length / 2.0);
      doubledCentroid[axis] = (int) Math.round(2 * centroid);
      shift[axis] =
          Math.abs(fromMiddle[axis]) > OFF_CENTRE ? (int) -Math.round(fromMiddle[axis]) : 0;
    }
    if (Arrays.stream(shift).allMatch(pixels -> pixels == 0)) {
      return;
    }
    String place =
        String.format(
            Locale.ROOT,
            "(%.1f, %.1f, %.1f) pixels from its middle",
            fromMiddle[0],
            fromMiddle[1],
            fromMiddle[2]);
    if (symmetry(doubledCentroid) < SYMMETRIC) {
      notes.accept(
          "The PSF is lopsided, with its centre of mass "
              + place
              + ". It is used as it is, so the result moves the other way. Crop it around the point that should stay, and give psfcentre=middle.");
      return;
    }
    psf = moved(psf.box().padded(Arrays.stream(shift).map(Math::abs).toArray()), shift, false);
    notes.accept(
        "The PSF's centre was "
            + place
            + ", and has been moved there. Give psfcentre=middle if that shift is part of the blur.");
  }

  /** The correlation of the PSF with its point reflection through the centroid. */
  private double symmetry(int[] doubledCentroid) {
    double product = 0;
    double squares = 0;
    for (int r = 0; r < psf.rowCount(); r++) {
      for (int x = 0; x < psf.width(); x++) {
        product +=
            psf.row(r)[x]
                * valueAt(
                    doubledCentroid[0] - x,
                    doubledCentroid[1] - r % psf.height(),
                    doubledCentroid[2] - r / psf.height());
        squares += (double) psf.row(r)[x] * psf.row(r)[x];
      }
    }
    return product / squares;
  }

  private double valueAt(int x, int y, int z) {
    return psf.box().contains(x, y) && z >= 0 && z < psf.depth() ? psf.get(x, y, z) : 0;
  }

  /** A box of the PSF after a shift, which wraps around or else brings zeros in. */
  private Grid moved(Piece box, int[] shift, boolean wrap) {
    Grid out = new Grid(box.extent(0), box.extent(1), box.extent(2), psf.spacing());
    int[] from = new int[3];
    for (int r = 0; r < out.rowCount(); r++) {
      for (int x = 0; x < out.width(); x++) {
        int[] at = {x, r % out.height(), r / out.height()};
        Arrays.setAll(
            from,
            a ->
                wrap
                    ? Math.floorMod(at[a] - shift[a], psf.extent(a))
                    : at[a] + box.start(a) - shift[a]);
        out.row(r)[x] = (float) valueAt(from[0], from[1], from[2]);
      }
    }
    return out;
  }

  /** The sums over the other two axes. */
  private double[] profile(int axis) {
    double[] sums = new double[psf.extent(axis)];
    for (int r = 0; r < psf.rowCount(); r++) {
      for (int x = 0; x < psf.width(); x++) {
        sums[axis == 0 ? x : axis == 1 ? r % psf.height() : r / psf.height()] += psf.row(r)[x];
      }
    }
    return sums;
  }

  /** The pixels of all slices that lie {@code depth} pixels in from the border of their plane. */
  private double[] ring(int depth) {
    DoubleStream.Builder ring = DoubleStream.builder();
    for (int r = 0; r < psf.rowCount(); r++) {
      int y = r % psf.height();
      for (int x = 0; x < psf.width(); x++) {
        if (Math.min(Math.min(x, psf.width() - 1 - x), Math.min(y, psf.height() - 1 - y))
            == depth) {
          ring.add(psf.row(r)[x]);
        }
      }
    }
    return ring.build().toArray();
  }
}
