package plateau.io.bioformats;

import java.io.OutputStream;
import java.io.PrintStream;

/**
 * Drops what a thread prints while it is in Bio-Formats. Which logger that has depends on the jars,
 * and some readers print by themselves.
 */
final class Muffler extends OutputStream {
  private final PrintStream stream;
  private final ClassLoader noisy;

  private Muffler(PrintStream stream, ClassLoader noisy) {
    this.stream = stream;
    this.noisy = noisy;
  }

  /** For threads whose context class loader this is. */
  static void silence(ClassLoader noisy) {
    System.setOut(new PrintStream(new Muffler(System.out, noisy), true));
    System.setErr(new PrintStream(new Muffler(System.err, noisy), true));
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    if (Thread.currentThread().getContextClassLoader() != noisy) {
      stream.write(bytes, offset, length);
    }
  }

  @Override
  public void flush() {
    stream.flush();
  }
}
