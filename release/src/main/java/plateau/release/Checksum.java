package plateau.release;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The SHA-1 by which ImageJ's updater knows a file: of its name and bytes, or of those of each
 * entry of a jar. The manifest's content is left out.
 */
final class Checksum {
  private Checksum() {}

  static MessageDigest sha1() {
    try {
      return MessageDigest.getInstance("SHA-1");
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("Every Java has SHA-1", e);
    }
  }

  static String of(String name, Path file) throws IOException {
    MessageDigest digest = sha1();
    if (name.endsWith(".jar")) {
      addEntries(file, digest);
    } else {
      digest.update(name.getBytes(US_ASCII));
      digest.update(Files.readAllBytes(file));
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static void addEntries(Path jar, MessageDigest digest) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().sorted(Comparator.comparing(ZipEntry::getName)).toList()) {
        byte[] bytes;
        try (InputStream in = zip.getInputStream(entry)) {
          bytes = in.readAllBytes();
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
