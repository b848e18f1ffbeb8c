package plateau.io;

import java.io.IOException;
import java.nio.file.Path;
import plateau.io.zarr.Ngff;
import plateau.io.zarr.NgffWriter;

/** What a program needs beside {@link Pyramid} to write an OME-Zarr image in parts. */
public final class OmeZarr {
  private OmeZarr() {}

  /** Whether a folder is a Zarr group or array. */
  public static boolean isStore(Path folder) {
    return Ngff.isStore(folder);
  }

  /** Writes the group's metadata, once the pyramid's levels are complete. */
  public static void finish(Picture picture, Pyramid pyramid, Path folder) throws IOException {
    NgffWriter.finish(picture, pyramid, folder);
  }
}
