package plateau.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import plateau.io.SampleType;
import plateau.io.raw.Bytes;
import plateau.io.raw.Codecs;

/** Turns the decompressed rows of a TIFF block into whole samples. */
final class TiffSamples {
  private TiffSamples() {}

  /** Predictor 2: each sample is a difference from the same sample one pixel before. */
  static void undoDifferences(ByteBuffer data, int rowBytes, int pixelBytes, int sampleBytes) {
    for (int row = 0; row < data.capacity(); row += rowBytes) {
      for (int at = row + pixelBytes; at < row + rowBytes; at += sampleBytes) {
        int before = at - pixelBytes;
        if (sampleBytes == 1) {
          data.put(at, (byte) (data.get(at) + data.get(before)));
        } else if (sampleBytes == 2) {
          data.putShort(at, (short) (data.getShort(at) + data.getShort(before)));
        } else if (sampleBytes == 4) {
          data.putInt(at, data.getInt(at) + data.getInt(before));
        } else {
          data.putLong(at, data.getLong(at) + data.getLong(before));
        }
      }
    }
  }

  /** Predictor 3: a row holds all its most significant bytes, then the next, as differences. */
  static void undoFloatDifferences(ByteBuffer data, int rowBytes, int samples, int sampleBytes) {
    undoDifferences(data, rowBytes, samples, 1);
    int count = rowBytes / sampleBytes;
    for (int row = 0; row < data.capacity(); row += rowBytes) {
      byte[] planes = Arrays.copyOfRange(Bytes.arrayOf(data), row, row + rowBytes);
      for (int n = 0; n < rowBytes; n++) {
        int significance =
            data.order() == ByteOrder.BIG_ENDIAN ? n / count : sampleBytes - 1 - n / count;
        data.put(row + n % count * sampleBytes + significance, planes[n]);
      }
    }
  }

  /** Samples of fewer bits than their type, with each row padded to a whole byte. */
  static ByteBuffer unpack(ByteBuffer data, int rowBytes, int perRow, int bits, SampleType type) {
    int rows = data.capacity() / rowBytes;
    ByteBuffer out =
        ByteBuffer.wrap(Bytes.allocate((double) rows * perRow * type.bytes)).order(data.order());
    for (long row = 0; row < rows; row++) {
      for (long n = 0; n < perRow; n++) {
        type.put(out, Codecs.bits(Bytes.arrayOf(data), 8 * row * rowBytes + n * bits, bits));
      }
    }
    return out;
  }

  static ByteBuffer widenHalfFloats(ByteBuffer data) {
    ByteBuffer out = ByteBuffer.wrap(Bytes.allocate(2.0 * data.capacity())).order(data.order());
    for (int at = 0; at < data.capacity(); at += 2) {
      int half = data.getShort(at);
      int exponent = half >> 10 & 31;
      int fraction = half & 1023;
      float size =
          exponent == 31
              ? fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN
              : Math.scalb((float) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
      out.putFloat(half < 0 ? -size : size);
    }
    return out;
  }
}
