package plateau.pipeline.deblur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import plateau.grid.InputException;
import plateau.optics.Optics;
import plateau.optics.StatedOptics;
import plateau.option.Numbers;
import plateau.option.Option;
import plateau.pipeline.ChannelGroup;

/**
 * The options that describe the microscope, as text. What is "auto" comes from the file, or else is
 * assumed if it matters little. Both are reported.
 */
public final class MicroscopeOptions {
  public static final String NONE = "none";

  private static final String WIDEFIELD = "widefield";
  private static final String CONFOCAL = "confocal";
  private static final double NANOMETRE = 1e-3;

  /** Derived: enough for any setting, and short in the recorded options. */
  private static final int DIGITS = 4;

  /** Air, water and oil, each with the largest aperture that objectives for it usually have. */
  private static final double[][] IMMERSIONS = {
    {1, 0.95}, {1.333, 1.27}, {1.518, Double.MAX_VALUE}
  };

  /** The excitation's wavelength over the emission's. Chosen: that of GFP and the like. */
  private static final double USUAL_EXCITATION = 0.94;

  public String microscope = NONE;
  public String aperture = Option.AUTO;
  public String wavelength = Option.AUTO;
  public String excitation = Option.AUTO;
  public String immersion = Option.AUTO;
  public String medium = Option.AUTO;
  public double depth;
  public String pinhole = Option.AUTO;

  /** The image's Info; null if it has none. */
  public String info;

  /** Whether a PSF is to be computed for any channel. Giving a setting asks for that too. */
  public boolean isWanted() {
    return !microscope.equals(NONE) || describesOptics();
  }

  private boolean describesOptics() {
    return depth > 0
        || !Arrays.asList(aperture, wavelength, excitation, immersion, medium, pinhole).stream()
            .allMatch(Option.AUTO::equals);
  }

  /** Whether the file states enough for a PSF to be worth suggesting. */
  boolean isStated(ChannelGroup group) {
    StatedOptics stated = StatedOptics.in(info, group.image.channels());
    return stated.aperture() > 0 && isModelled(stated.microscope(group.channel()));
  }

  private static boolean isModelled(String kind) {
    return WIDEFIELD.equals(kind) || CONFOCAL.equals(kind);
  }

  /** A channel's settings, which are recorded; null if it has none. */
  Optics of(ChannelGroup group) {
    return isWanted() ? new Channel(group).optics() : null;
  }

  private final class Channel {
    private final ChannelGroup group;
    private final StatedOptics stated;
    private final List<String> taken = new ArrayList<>();
    private final List<String> assumed = new ArrayList<>();

    /** Such as " of channel 2"; empty if there is one. */
    private final String which;

    Channel(ChannelGroup group) {
      this.group = group;
      this.stated = StatedOptics.in(info, group.image.channels());
      this.which = group.image.channels() == 1 ? "" : " of channel " + (group.channel() + 1);
    }

    Optics optics() {
      String kind = kind();
      group.findings.record("microscope", kind);
      if (kind.equals(NONE)) {
        Arrays.asList("wavelength", "excitation", "pinhole")
            .forEach(key -> group.findings.record(key, Option.AUTO));
        return null;
      }
      int c = group.channel();
      Optics optics = new Optics();
      optics.confocal = kind.equals(CONFOCAL);
      optics.depth = depth;
      optics.aperture =
          value(
              "na",
              aperture,
              stated.aperture(),
              () -> refuse("na", "aperture", "it as it stands on the objective"));
      double emission =
          value(
              "wavelength",
              wavelength,
              stated.emission(c),
              () -> refuse("wavelength", "emission wavelength", "it in nm"));
      optics.emission = NANOMETRE * emission;
      optics.immersion =
          value("immersion", immersion, stated.immersion(), () -> usualImmersion(optics.aperture));
      requireAperture(optics);
      optics.medium = Option.number(medium, optics.immersion);
      if (optics.confocal) {
        optics.excitation =
            NANOMETRE
                * value(
                    "excitation",
                    excitation,
                    stated.excitation(c),
                    () -> Math.rint(USUAL_EXCITATION * emission));
        optics.pinhole = value("pinhole", pinhole, stated.pinhole(c), () -> 1);
      } else {
        group.findings.record("excitation", Option.AUTO);
        group.findings.record("pinhole", Option.AUTO);
      }
      report();
      return optics;
    }

    private String kind() {
      String given = microscope.equals(NONE) ? Option.AUTO : group.text("microscope", microscope);
      String kind = stated.microscope(group.channel());
      if (!given.equals(Option.AUTO)) {
        if (kind != null && !kind.equals(given) && !given.equals(NONE)) {
          group.findings.warn(
              "The file states that the microscope"
                  + which
                  + " is "
                  + kind
                  + ", but microscope="
                  + given
                  + " was used.");
        }
        return given;
      }
      if (kind == null) {
        refuse("microscope", "kind of microscope", "widefield or confocal");
      }
      if (!isModelled(kind)) {
        throw new InputException(
            "The file states that the microscope"
                + which
                + " is "
                + kind
                + ", for which no PSF can be computed. Give an image of a bead as psf, or microscope=widefield or confocal if that is near enough.");
      }
      taken.add("microscope=" + kind);
      return kind;
    }

    private double value(String key, String option, double inFile, DoubleSupplier otherwise) {
      double value = group.number(key, option);
      if (Double.isNaN(value)) {
        value =
            Numbers.parse(Numbers.rounded(inFile > 0 ? inFile : otherwise.getAsDouble(), DIGITS));
        (inFile > 0 ? taken : assumed).add(key + "=" + Numbers.exact(value));
      }
      group.findings.record(key, value);
      return value;
    }

    private double refuse(String key, String name, String remedy) {
      throw new InputException(
          "The "
              + name
              + which
              + " is not stated in the file, or not clearly. For "
              + key
              + ", give "
              + remedy
              + ".");
    }

    private double usualImmersion(double na) {
      return Arrays.stream(IMMERSIONS).filter(row -> na <= row[1]).findFirst().get()[0];
    }

    private void requireAperture(Optics optics) {
      if (optics.aperture >= optics.immersion) {
        throw new InputException(
            "na="
                + Numbers.exact(optics.aperture)
                + " is not possible with an immersion of index "
                + Numbers.exact(optics.immersion)
                + ". Correct na, or give immersion: 1 for air, 1.333 for water, 1.518 for oil.");
      }
    }

    private void report() {
      if (!taken.isEmpty()) {
        boolean shared = stated.sharesWavelength() && taken.toString().contains("wavelength=");
        group.findings.warn(
            "The PSF"
                + which
                + " takes "
                + String.join(" ", taken)
                + " from the file."
                + (shared
                    ? " It states one wavelength for several channels; give wavelength if they differ."
                    : ""));
      }
      if (!assumed.isEmpty()) {
        group.findings.warn(
            "The PSF"
                + which
                + " assumes "
                + String.join(" ", assumed)
                + ". Give the true value if that is not so.");
      }
      if (depth > 0 && medium.equals(Option.AUTO)) {
        group.findings.warn("depth has no effect without medium, the specimen's refractive index.");
      }
    }
  }
}
