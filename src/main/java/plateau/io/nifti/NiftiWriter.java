package plateau.io.nifti;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import plateau.grid.Lengths;
import plateau.grid.Spacing;
import plateau.io.Picture;
import plateau.io.SampleType;
import plateau.io.nifti.NiftiHeader.Field;
import plateau.io.raw.Bytes;
import plateau.io.raw.Durations;
import plateau.io.raw.PixelRows;

/** Writes NIfTI. An input's header is kept, with its affine, but for what describes the values. */
public final class NiftiWriter {
  private static final int LABEL_INTENT = 1002;

  private static final int ALIGNED_COORDINATES = 2;

  private NiftiWriter() {}

  public static void write(Picture source, OutputStream out) throws IOException {
    Picture picture = source.curved ? source.calibrated() : source;
    long[] size = picture.pixels.dimensionsAsLongArray();
    int samples = picture.rgb && picture.type() == SampleType.UINT8 ? picture.channels() : 1;
    NiftiHeader header =
        picture.niftiHeader == null
            ? newHeader(picture)
            : new NiftiHeader(Bytes.arrayOf(picture.niftiHeader).clone());
    long channels = size[2] / samples;
    double rank =
        Math.max(channels > 1 ? 5 : size[4] > 1 ? 4 : 1, Math.min(4, header.get(Field.DIM, 0)));
    header.set(
        Field.DIM,
        rank,
        (double) size[0],
        (double) size[1],
        (double) size[3],
        (double) size[4],
        (double) channels,
        1,
        1);
    header.set(
        Field.DATATYPE,
        samples == 1
            ? picture.type().niftiCode
            : samples == 3 ? NiftiReader.RGB24 : NiftiReader.RGBA32);
    header.set(Field.BITPIX, 8 * samples * picture.type().bytes);
    header.set(Field.VOX_OFFSET, header.bytes.capacity());
    header.set(Field.SLOPE, picture.scale.shown(1) - picture.scale.shown(0));
    header.set(Field.INTERCEPT, picture.scale.shown(0));
    if (picture.labels) {
      header.set(Field.INTENT, LABEL_INTENT);
      header.set(Field.DISPLAY_RANGE, 0, 0);
    }
    out.write(header.bytes.array());
    PixelRows rows = new PixelRows(picture.pixels, picture.type(), 0);
    for (long n = 0; n < channels * size[3] * size[4]; n++) {
      rows.writePlane(
          out,
          header.bytes.order(),
          n / size[3] / size[4],
          n % size[3],
          n / size[3] % size[4],
          samples);
    }
  }

  private static NiftiHeader newHeader(Picture picture) {
    NiftiHeader header =
        NiftiHeader.blank(
            Arrays.stream(picture.pixels.dimensionsAsLongArray())
                .anyMatch(n -> n > Short.MAX_VALUE));
    double metres = picture.unit == null ? Double.NaN : Lengths.metres(picture.unit);
    int code = Double.isNaN(metres) ? 0 : metres < 1e-3 ? 3 : 2;
    double factor = code == 0 ? 1 : metres / Lengths.metres(NiftiHeader.UNITS.get(code));
    double[] step =
        Arrays.stream(Lengths.withoutAbsurdDepth(picture.spacing))
            .map(s -> factor * (Spacing.isUsable(s) ? s : picture.spacing[0]))
            .toArray();
    double seconds = Durations.seconds(picture.timeUnit);
    int time = seconds < 1e-3 ? 3 : seconds < 1 ? 2 : seconds >= 1 ? 1 : 0;
    double interval =
        picture.frameInterval
            * (time == 0 ? 1 : seconds / Durations.seconds(NiftiHeader.TIME_UNITS.get(time)));
    header.set(Field.DIM, 3);
    header.set(Field.PIXDIM, 1, step[0], step[1], step[2], interval > 0 ? interval : 1, 1, 1, 1);
    header.set(Field.UNITS, code | (picture.frameInterval > 0 ? time << 3 : 0));
    if (picture.orientation != null) {
      NiftiSpace.write(
          picture.orientation, header, Lengths.factor(NiftiHeader.UNITS.get(code), "mm"));
    } else {
      double[] at = Arrays.stream(picture.origin).map(value -> factor * value).toArray();
      header.set(Field.SFORM_CODE, ALIGNED_COORDINATES);
      header.set(Field.SROW, step[0], 0, 0, at[0], 0, step[1], 0, at[1], 0, 0, step[2], at[2]);
    }
    return header;
  }
}
