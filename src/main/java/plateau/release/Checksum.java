package plateau.release;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.DataInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The SHA-1 by which ImageJ's updater knows a file: of its name and bytes, or of those of each
 * entry of a jar. The manifest's content is left out.
 */
final class Checksum {
  private Checksum() {}

  static String of(String name, Path file) throws IOException {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-1");
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("Every Java has SHA-1", e);
    }
    if (name.endsWith(".jar")) {
      addEntries(file, digest);
    } else {
      digest.update(name.getBytes(US_ASCII));
      digest.update(Files.readAllBytes(file));
    }
    return String.format(Locale.ROOT, "%040x", new BigInteger(1, digest.digest()));
  }

  private static void addEntries(Path jar, MessageDigest digest) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      List<ZipEntry> entries = new ArrayList<>(Collections.list(zip.entries()));
      entries.sort(Comparator.comparing(ZipEntry::getName));
      for (ZipEntry entry : entries) {
        byte[] bytes = new byte[(int) entry.getSize()];
        try (DataInputStream in = new DataInputStream(zip.getInputStream(entry))) {
          in.readFully(bytes);
        }
        if (entry.getName().endsWith(".properties") && new String(bytes, US_ASCII).contains("#")) {
          throw new IOException(
              entry.getName()
                  + " has a comment, which the updater would hash in its own way. Remove it.");
        }
        digest.update(entry.getName().getBytes(US_ASCII));
        digest.update(entry.getName().equals("META-INF/MANIFEST.MF") ? new byte[0] : bytes);
      }
    }
  }
}
