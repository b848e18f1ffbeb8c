package plateau.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import plateau.io.dicom.DicomFile;
import plateau.io.nifti.NiftiReader;
import plateau.io.raw.Signature;
import plateau.io.volume.MrcReader;

/** Tells which files are images, and which are DICOM, without opening them as such. */
final class FileKinds {
  private static final Pattern IMAGE_NAME =
      Pattern.compile(
          "(?is)(.*?)(\\.ome)?\\.(tiff?|btf|tf[28]|lsm|stk|png|jpe?g|dcm|dicom|ima|zarr|mgz|(nii|hdr|img|mgh|mrcs?)(\\.gz)?)");

  private FileKinds() {}

  static boolean isImage(Path path) {
    if (Files.isDirectory(path)) {
      return OmeZarr.isStore(path) || Format.of(path) == Format.ZARR;
    }
    String name = path.getFileName().toString();
    try {
      return IMAGE_NAME.matcher(name).matches()
          || (!name.equalsIgnoreCase("DICOMDIR")
              && Files.isRegularFile(path)
              && DicomFile.hasPreamble(Signature.of(path)));
    } catch (IOException e) {
      return false;
    }
  }

  /** The header of an MRC file, or bare voxels, can begin as an old DICOM file does. */
  static boolean isDicom(Path path) {
    try {
      if (!Files.isRegularFile(path)) {
        return false;
      }
      ByteBuffer start = Signature.of(path);
      return DicomFile.hasPreamble(start)
          || (DicomFile.recognises(start)
              && !NiftiReader.isOfPair(path)
              && !MrcReader.recognises(path));
    } catch (IOException e) {
      return false;
    }
  }

  static String stem(String name) {
    Matcher matcher = IMAGE_NAME.matcher(name);
    return matcher.matches() ? matcher.group(1) : name;
  }
}
