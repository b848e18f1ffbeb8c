package plateau.pipeline;

import plateau.denoise.Advisor;
import plateau.denoise.Request;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.option.Option;

/** One channel, or the channels that are coupled: what gets one plan for all slices and frames. */
public final class ChannelGroup {
  /** The part of the input that choices are made on. */
  public final Hyperstack image;

  /** Where that part lies in the input's slices. */
  final Piece area;

  public final Findings findings;
  public final int[] channels;
  private final String strength;
  private final double factor;

  ChannelGroup(
      Hyperstack image,
      Piece area,
      int[] channels,
      String strength,
      double factor,
      Findings findings) {
    this.image = image;
    this.area = area;
    this.channels = channels;
    this.findings = findings;
    this.factor = factor;
    this.strength = text("strength", strength);
  }

  /** Its first channel, from 0. */
  public int channel() {
    return channels[0];
  }

  /** This group's part of an option that may have a value for each. */
  public String text(String key, String all) {
    return partOf(key, all, channels[0], image.channels() / channels.length);
  }

  /** The same for one of so many groups. */
  public static String partOf(String key, String all, int group, int groups) {
    String[] parts = all.split("/", -1);
    if (parts.length != 1 && parts.length != groups) {
      throw new InputException(
          key
              + "="
              + all
              + " has "
              + parts.length
              + " values, for "
              + groups
              + " separate channel(s). Give one value, or one for each.");
    }
    return parts[parts.length == 1 ? 0 : group];
  }

  /** As {@link #text}; NaN for "auto". */
  public double number(String key, String all) {
    return Option.number(text(key, all), Double.NaN);
  }

  boolean isAutomatic() {
    return strength.equals(Option.AUTO);
  }

  /** Adds the user's strength and factor to a request. */
  Request withStrength(Request request) {
    request.strength = Option.number(strength, Double.NaN);
    request.factor = factor;
    request.doubts =
        (cause, remedy) -> findings.warn(cause + " Check the result, or give a strength.");
    if (factor != 1 && !isAutomatic()) {
      findings.warn("factor applies to strength=auto only, so it was not used.");
    }
    return request;
  }

  /** The user's strength, or a multiple of the best one for plain ROF. It is reported. */
  double rofStrength(double multiple, Workers workers) {
    Request request = withStrength(Request.rof());
    request.factor *= multiple;
    double chosen = Advisor.advise(request, image, channels, workers).strength();
    findings.choose("strength", chosen);
    return chosen;
  }
}
