package plateau.segment.learn;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Lengths;
import plateau.segment.Smoothness;

/** What the images of one classifier must have in common: channels, dimensions and pixel size. */
public final class Camera {
  /** Chosen: beyond this ratio of pixel sizes, the finest features are not the same. */
  private static final double NOTABLE_ZOOM = 1.5;

  /** Chosen: beyond this, the calibration is more likely wrong than right. */
  static final double WIDEST_ZOOM = 4;

  /** How many the image has. */
  final int channels;

  /** The one that is looked at, from 1; 0 for all. */
  final int channel;

  final int dimensions;

  /** A pixel's width in micrometres; 0 if it is not known. */
  final double microns;

  Camera(int channels, int channel, int dimensions, double microns) {
    this.channels = channels;
    this.channel = channel;
    this.dimensions = dimensions;
    this.microns = microns;
  }

  /** {@code unit} is that of the image's spacing, and may be null. */
  public static Camera of(Hyperstack image, int channel, String unit) {
    double width = image.spacing().pixelWidth();
    double microns =
        unit == null || Lengths.isNoCalibration(width, unit)
            ? 0
            : width * Lengths.metres(unit) * 1e6;
    return new Camera(
        image.channels(),
        channel,
        image.pieces().get(0).dimensions(),
        Double.isFinite(microns) ? microns : 0);
  }

  /** The channels that are looked at, from 0. */
  public int[] used() {
    return channel > 0 ? new int[] {channel - 1} : IntStream.range(0, channels).toArray();
  }

  /**
   * Another image's, with the channels that stand for these. Refuses one that cannot be read alike.
   * {@code taught} names what was taught with this one, as the subject of a sentence.
   */
  public Camera matching(Camera other, String taught) {
    if (other.dimensions != dimensions) {
      throw new InputException(
          taught
              + (dimensions == 2
                  ? " was taught on planes, and this image is a volume. Give mode=2d, or teach on a volume."
                  : " was taught on volumes, and this image is taken as planes. Give a stack with mode=3d, or teach on a plane."));
    }
    if (other.channel > 0 ? used().length > 1 : other.channels != channels) {
      throw new InputException(
          taught
              + " was taught on "
              + (channel > 0 ? "channel " + channel + " of " + channels : channels + " channel(s)")
              + ", and this image has "
              + (other.channel > 0 ? "only one, with channel=" + other.channel : other.channels)
              + ". Give an image with the same channels"
              + (used().length == 1 ? ", name the like one with channel" : "")
              + ", or teach on this one.");
    }
    return new Camera(
        other.channels, other.channel > 0 ? other.channel : channel, dimensions, other.microns);
  }

  /** How many of another image's pixels make one of these. Refuses one that is too different. */
  public double zoomOf(Camera other, String taught, Consumer<String> warn) {
    if (microns == 0 || other.microns == 0) {
      if (microns + other.microns > 0) {
        warn.accept(
            taught
                + " was taught on "
                + sizes(other)
                + ", so they are taken to be the same. If they are not, set the pixel size of both (Image > Properties).");
      }
      return 1;
    }
    double zoom = Smoothness.recordable(microns / other.microns);
    double ratio = Math.max(zoom, 1 / zoom);
    if (ratio > WIDEST_ZOOM) {
      throw new InputException(
          taught
              + " was taught on "
              + sizes(other)
              + ", which is too different. Check the pixel size (Image > Properties), or teach on this image.");
    }
    if (ratio > NOTABLE_ZOOM) {
      warn.accept(
          taught
              + " was taught on "
              + sizes(other)
              + ". That is allowed for, but look at the outlines, or teach at this magnification.");
    }
    return zoom;
  }

  private String sizes(Camera other) {
    return "pixels of " + size() + ", and this image has pixels of " + other.size();
  }

  private String size() {
    return microns == 0 ? "unknown size" : Smoothness.recordable(microns) + " µm";
  }
}
