package plateau.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import plateau.grid.InputException;
import plateau.grid.Internal;
import plateau.io.bioformats.BioFormatsReader;
import plateau.io.dicom.DicomSeries;
import plateau.io.nifti.NiftiReader;
import plateau.io.raw.Signature;
import plateau.io.tiff.TiffDirectory;
import plateau.io.tiff.TiffReader;
import plateau.io.zarr.ZarrGroups;

/** The images among the entries of a folder, and the files that are none. */
@Internal
public final class Listing {
  public final List<Part> parts = new ArrayList<>();

  /** With the reason for each. */
  public final Map<Path, String> passedOver = new TreeMap<>();

  private final Set<String> known = new HashSet<>();

  /** The files of the images that we read ourselves. */
  private final Set<Path> ours = new HashSet<>();

  private Listing() {}

  /** Folders that are no Zarr stores are left to the caller. */
  public static Listing of(List<Path> entries) {
    Listing listing = new Listing();
    List<Path> dicom = new ArrayList<>();
    List<Path> others = new ArrayList<>();
    for (Path entry : entries) {
      boolean image = FileKinds.isImage(entry);
      if (image && FileKinds.isDicom(entry)) {
        dicom.add(entry);
      } else if (image) {
        listing.addImagesOf(entry);
      } else if (!Files.isDirectory(entry)) {
        others.add(entry);
      }
    }
    listing.addDicom(dicom);
    listing.addOthers(others);
    listing.parts.sort(Comparator.comparing(Part::namesake));
    return listing;
  }

  /**
   * The images of a file that the user has named. There is at least one, if only to be refused when
   * it is opened.
   */
  public static List<Part> ofFile(Path file) {
    Listing listing = new Listing();
    if (FileKinds.isDicom(file)) {
      listing.addDicom(Collections.singletonList(file));
    } else {
      listing.addImagesOf(file);
    }
    return listing.parts.isEmpty() ? Collections.singletonList(Part.of(file)) : listing.parts;
  }

  private void addDicom(List<Path> files) {
    parts.addAll(DicomSeries.images(files, file -> passOver(file, "a DICOM object with no image")));
    ours.addAll(files);
  }

  /**
   * What we read ourselves is read so with or without Bio-Formats, and no image is taken a second
   * time through another of its files.
   */
  private void addOthers(List<Path> files) {
    Set<Path> taken = new HashSet<>();
    // An image is found, and named, by its main file: "a.vsi" and "a.czi" before "a (1).czi".
    Set<Path> makers =
        files.stream()
            .filter(file -> VendorFormats.nameOf(file) != null)
            .collect(Collectors.toSet());
    files.sort(
        Comparator.comparing((Path file) -> !makers.contains(file))
            .thenComparing(file -> file.toString().length()));
    for (Path file : files) {
      if (!taken.contains(file)) {
        List<Part> found = otherImagesOf(file);
        if (Collections.disjoint(ours, filesOf(found))) {
          found.forEach(this::add);
          taken.addAll(filesOf(found));
        } else {
          passOver(
              file,
              "it describes files that are read by themselves; name it to read them through it");
        }
      }
    }
    passedOver.keySet().removeAll(taken);
  }

  private List<Part> otherImagesOf(Path file) {
    String vendor = VendorFormats.nameOf(file);
    boolean certain = vendor != null;
    try {
      if (VendorFormats.isImage(file)) {
        certain |= !VendorFormats.hasVagueName(file);
        return imagesOf(file);
      }
      passOver(
          file,
          vendor == null ? "no image that Plateau reads" : vendor + ". " + FormatException.ROUTE);
    } catch (IOException | RuntimeException e) {
      if (certain) {
        return Collections.singletonList(Part.of(file)); // Opening it will say what is wrong.
      }
      passOver(file, String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
    }
    return Collections.emptyList();
  }

  private static Set<Path> filesOf(List<Part> parts) {
    return parts.stream().flatMap(part -> part.files().stream()).collect(Collectors.toSet());
  }

  private void addImagesOf(Path file) {
    try {
      imagesOf(file).forEach(this::add);
    } catch (IOException | UncheckedIOException | InputException e) {
      add(Part.of(file)); // Opening it will say what is wrong.
    } catch (RuntimeException e) {
      add(Part.faulty(file, e));
    }
  }

  private List<Part> imagesOf(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      return ZarrGroups.images(file);
    }
    if (NiftiReader.isOfPair(file)) {
      return Collections.singletonList(Part.of(NiftiReader.pair(file), Part.FIRST, file, ""));
    }
    if (!ours.contains(file) && Readers.goesToBioFormats(file)) {
      return BioFormatsReader.images(file);
    }
    return TiffDirectory.recognises(Signature.of(file))
        ? TiffReader.images(file)
        : Collections.singletonList(Part.of(file));
  }

  /** An image that several of its files lead to is added once. */
  private void add(Part part) {
    if (part.files().size() == 1 || known.add(new TreeSet<>(part.files()) + part.label)) {
      parts.add(part);
      if (!part.isReadByBioFormats()) {
        ours.addAll(part.files());
      }
    }
  }

  private void passOver(Path file, String reason) {
    passedOver.put(file, reason);
  }

  /**
   * Makes one image of them where that is plainly meant: a scan without its localizers, or numbered
   * slices.
   */
  public void narrowToOne() {
    List<Part> main = parts.stream().filter(part -> !part.minor).collect(Collectors.toList());
    List<Path> files = parts.stream().map(Part::namesake).collect(Collectors.toList());
    if (main.size() == 1 && FileKinds.isDicom(main.get(0).namesake())) {
      parts.stream()
          .filter(part -> part.minor)
          .forEach(
              part -> passOver(part.namesake(), "a localizer or a lone plane beside the series"));
      parts.retainAll(main);
    } else if (parts.size() > 1
        && parts.stream().allMatch(part -> part.files().size() == 1)
        && NumberedSlices.recognises(files)) {
      parts.clear();
      parts.add(Part.ofSlices(files));
    }
  }
}
