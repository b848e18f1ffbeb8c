package plateau.io.tiff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import plateau.grid.Spacing;
import plateau.io.FormatException;
import plateau.io.Picture;
import plateau.option.Numbers;

/** ScanImage: settings as lines of text, and pages in which the channels take turns. */
final class ScanImage implements Dialect {
  private static final Pattern SETTING =
      Pattern.compile("(?m)^(?:scanimage\\.)?SI\\d?\\.(?:\\w+\\.)*(\\w+\\.\\w+) = (.*)$");

  private final Map<String, String> settings = new HashMap<>();
  private int pagesPerFrame = 1;

  ScanImage(TiffFile file) {
    for (Matcher line = SETTING.matcher(text(file)); line.find(); ) {
      settings.put(line.group(1), line.group(2).trim());
    }
  }

  private static String text(TiffFile file) {
    return file.tags.text(TiffDirectory.SOFTWARE)
        + "\n"
        + file.tags.text(TiffDirectory.DESCRIPTION);
  }

  static boolean recognises(TiffFile file) {
    return text(file).contains("SI.hChannels.channelSave");
  }

  /** Of the first key that has a positive one. */
  private double number(double fallback, String... keys) {
    return Stream.of(keys)
        .mapToDouble(key -> Numbers.parse(settings.getOrDefault(key, "")))
        .filter(Spacing::isUsable)
        .findFirst()
        .orElse(fallback);
  }

  private boolean isOn(String key) {
    return settings.getOrDefault(key, "").matches("true|1");
  }

  @Override
  public TiffLayout layout(TiffFile file, int index, List<String> warnings) {
    List<Place> places = file.places(warnings);
    String saved = settings.get("hChannels.channelSave");
    if (saved == null) {
      throw FormatException.damaged("its ScanImage settings do not say which channels were saved");
    }
    int channels = saved.replaceAll("^\\D+", "").split("\\D+", 0).length;
    boolean fast = isOn("hFastZ.enable");
    boolean stack = !"false".equals(settings.get("hStackManager.enable"));
    int slices =
        stack ? (int) number(1, "hStackManager.actualNumSlices", "hStackManager.numSlices") : 1;
    int repeats =
        (int) (number(1, "hStackManager.framesPerSlice") / number(1, "hScan2D.logAverageFactor"));
    if (isOn("hRoiManager.mroiEnable")) {
      warnings.add(
          "The file may hold several scan regions above each other, which are taken as one plane.");
    }
    int planes = places.size() / channels;
    if (slices > 1 && !fast && planes == (long) slices * repeats) {
      return new TiffLayout("CTZ", channels, slices, repeats).at(places);
    }
    int perVolume =
        (int)
            number(
                slices, "hStackManager.numFramesPerVolumeWithFlyback", "hFastZ.numFramesPerVolume");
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
        number(0, "hRoiManager.scanFramePeriod")
            * number(1, "hScan2D.logAverageFactor")
            * pagesPerFrame;
    if ("cm".equals(picture.unit)) {
      double step =
          Math.abs(
              Numbers.parse(
                  settings.getOrDefault(
                      "hStackManager.actualStackZStepSize",
                      settings.getOrDefault("hStackManager.stackZStepSize", ""))));
      picture.spacing = new double[] {1e4 * picture.spacing[0], 1e4 * picture.spacing[1], step};
      picture.unit = "µm";
    }
    return picture;
  }
}
