package plateau.io.tiff;

import static plateau.io.tiff.ScanImageSettings.AVERAGED;
import static plateau.io.tiff.ScanImageSettings.CHANNELS;
import static plateau.io.tiff.ScanImageSettings.FAST;
import static plateau.io.tiff.ScanImageSettings.PERIOD;
import static plateau.io.tiff.ScanImageSettings.PER_VOLUME;
import static plateau.io.tiff.ScanImageSettings.REPEATS;
import static plateau.io.tiff.ScanImageSettings.SLICES;
import static plateau.io.tiff.ScanImageSettings.STEP;

import java.util.ArrayList;
import java.util.List;
import plateau.io.FormatException;
import plateau.io.Picture;

/** ScanImage: pages in which the channels take turns, and settings that say what else they are. */
final class ScanImage implements Dialect {
  private final ScanImageSettings settings;
  private int pagesPerFrame = 1;

  ScanImage(TiffFile file) {
    this.settings = new ScanImageSettings(file);
  }

  private int channels() {
    String saved = settings.get(CHANNELS);
    if (saved == null) {
      throw FormatException.damaged("its ScanImage settings do not say which channels were saved");
    }
    return saved.replaceAll("^\\D+", "").split("\\D+", 0).length;
  }

  @Override
  public TiffLayout layout(TiffFile file, int index, List<String> warnings) {
    List<Place> places = file.places(warnings);
    int channels = channels();
    if (places.size() < channels) {
      warnings.add("The file has fewer pages than ScanImage saved channels. Each is one channel.");
      return new TiffLayout("CZT", places.size(), 1, 1).at(places);
    }
    boolean fast = settings.isOn(FAST);
    int slices =
        settings.isOff("hStackManager.enable")
            ? 1
            : (int) settings.positive(1, "hStackManager.actualNumSlices", SLICES);
    int repeats = (int) (settings.positive(1, REPEATS) / settings.positive(1, AVERAGED));
    if (settings.isOn("hRoiManager.mroiEnable")) {
      warnings.add(
          "The file may hold several scan regions above each other, which are taken as one plane.");
    }
    int planes = places.size() / channels;
    if (slices > 1 && !fast && planes == (long) slices * repeats) {
      return new TiffLayout("CTZ", channels, slices, repeats).at(places);
    }
    int perVolume =
        (int) settings.positive(slices, "hStackManager.numFramesPerVolumeWithFlyback", PER_VOLUME);
    if (slices > 1 && fast && repeats <= 1 && perVolume >= slices && planes >= perVolume) {
      pagesPerFrame = perVolume;
    } else if (slices > 1) {
      warnings.add(
          "The pages do not add up to ScanImage's "
              + slices
              + " slices, so they are all taken as frames.");
      slices = 1;
    }
    int frames = planes / pagesPerFrame;
    int each = channels * pagesPerFrame;
    if (frames * each < places.size()) {
      warnings.add("The last frame is not complete, and was left out.");
    }
    List<Place> kept = new ArrayList<>();
    for (int t = 0; t < frames; t++) {
      kept.addAll(
          places.subList(
              t * each, t * each + channels * slices)); // The rest is the focus flying back.
    }
    return new TiffLayout("CZT", channels, slices, frames).at(kept);
  }

  @Override
  public Picture describe(Picture picture, TiffFile file) {
    picture.frameInterval =
        settings.positive(0, PERIOD) * settings.positive(1, AVERAGED) * pagesPerFrame;
    picture.spacing[2] = Double.NaN;
    if ("cm".equals(picture.unit)) {
      String actual = "hStackManager.actualStackZStepSize";
      double step = Math.abs(settings.number(settings.get(actual) == null ? STEP : actual));
      picture.spacing = new double[] {1e4 * picture.spacing[0], 1e4 * picture.spacing[1], step};
      picture.unit = "µm";
    }
    return picture;
  }
}
