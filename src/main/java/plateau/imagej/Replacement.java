package plateau.imagej;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.Undo;
import ij.process.LUT;

/** Puts a result in the place of its source. */
final class Replacement {
  private Replacement() {}

  /** Not where colour has become channels, which need another kind of window. */
  static boolean isPossible(ImagePlus source, ImagePlus result) {
    return source.getNChannels() == result.getNChannels();
  }

  /** ImageJ can undo that for a single plane, and for a composite of up to 200 MB. */
  static void put(ImagePlus result, ImagePlus source) {
    LUT[] luts = result.getLuts();
    if (source.getStackSize() == 1) {
      Undo.setup(Undo.TYPE_CONVERSION, source);
      source.setProcessor(result.getProcessor());
    } else {
      Undo.setup(Undo.TRANSFORM, source);
      source.setStack(result.getStack());
    }
    source.setCalibration(result.getCalibration());
    if (source.isComposite()) {
      ((CompositeImage) source).setLuts(luts);
    } else if (source.getBitDepth() != 24) {
      source.setLut(luts[0]);
    }
    source.changes = true;
    source.updateAndRepaintWindow();
  }
}
