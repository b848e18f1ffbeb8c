package plateau.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** spark-submit on a loopback cluster of two executor processes. */
class DriverIT {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final Path TARGET = Path.of("target").toAbsolutePath();
  private static final String PLATEAU =
      Path.of("../target/plateau-cli.jar").toAbsolutePath().normalize().toString();

  @TempDir Path folder;

  private void run(List<String> command, String arguments) throws Exception {
    run(command, arguments, 0);
  }

  /** Returns what it printed. */
  private String run(List<String> command, String arguments, int status) throws Exception {
    Path log = folder.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(command.stream(), Stream.of(arguments.split(" "))).toList());
    builder.directory(folder.toFile()).redirectErrorStream(true).redirectOutput(log.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                // These processes live for seconds, and would spend most of them optimising Spark.
                "JAVA_TOOL_OPTIONS",
                "-XX:TieredStopAtLevel=1",
                "SPARK_HOME",
                TARGET + "/spark-home",
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1"));
    Process process = builder.start();
    boolean ended = process.waitFor(300, TimeUnit.SECONDS);
    process.descendants().forEach(ProcessHandle::destroy);
    process.destroy();
    assertTrue(ended && process.exitValue() == status, Files.readString(log));
    return Files.readString(log);
  }

  private Map<String, ByteBuffer> contents(String store) throws IOException {
    Map<String, ByteBuffer> files = new TreeMap<>();
    Path root = folder.resolve(store);
    try (Stream<Path> all = Files.walk(root)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(root.relativize(file).toString(), ByteBuffer.wrap(Files.readAllBytes(file)));
      }
    }
    return files;
  }

  private List<String> submit() {
    return submit("1-3");
  }

  /** As on a cluster whose defaults name Kryo. */
  private List<String> withKryo(List<String> submit) {
    List<String> command = new ArrayList<>(submit);
    command.addAll(
        command.indexOf("--jars"),
        List.of("--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer"));
    return command;
  }

  private List<String> submit(String victim) {
    return List.of(
        JAVA,
        "-Xmx512m",
        "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
        "--add-opens=java.base/java.nio=ALL-UNNAMED",
        "-cp",
        TARGET + "/spark-home/jars/*:" + TARGET + "/test-classes",
        "org.apache.spark.deploy.SparkSubmit",
        "--master",
        "local-cluster[2,1,1024]",
        "--conf",
        "spark.ui.enabled=false",
        "--conf",
        "spark.driver.host=127.0.0.1",
        "--conf",
        "spark.scheduler.minRegisteredResourcesRatio=1",
        "--conf",
        "spark.cores.max=2",
        "--conf",
        "spark.plugins=" + CrashOnce.class.getName(),
        "--conf",
        "spark.plateau.notes=" + folder.resolve("notes"),
        "--conf",
        "spark.plateau.victim=" + victim,
        "--conf",
        "spark.executor.extraClassPath=" + TARGET + "/test-classes",
        "--jars",
        PLATEAU,
        TARGET + "/plateau-spark.jar");
  }

  @Test
  void theStoreIsThatOfOneMachineEvenUnderKryoAndIfAnExecutorDies() throws Exception {
    List<String> plateau = List.of(JAVA, "-jar", PLATEAU);
    // Three blocks along X and Y, and two along Z.
    run(plateau, "sample -o in.zarr --size 140 --slices 70");
    run(plateau, "denoise in.zarr -o local.zarr --block 64 --model tv");
    run(withKryo(submit()), "in.zarr spark.zarr --block 64 --model tv");
    List<String> notes = List.of(folder.resolve("notes").toFile().list());
    assertTrue(
        notes.stream().filter(note -> note.startsWith("process-")).count() >= 2, notes.toString());
    assertTrue(notes.stream().anyMatch(note -> note.startsWith("retry-")), notes.toString());
    assertEquals(contents("local.zarr").keySet(), contents("spark.zarr").keySet());
    assertEquals(contents("local.zarr"), contents("spark.zarr"));
  }

  @Test
  void sparsePhotonsComeOutAsFloatsAsOnOneMachine() throws Exception {
    Random random = new Random(1);
    ImagePlus photons = IJ.createImage("photons", "16-bit black", 256, 256, 1);
    for (int n = 0; n < 256 * 256; n++) {
      photons.getProcessor().set(n, random.nextDouble() < (n % 256 < 128 ? 0.05 : 0.2) ? 1 : 0);
    }
    new FileSaver(photons).saveAsTiff(folder.resolve("in.tif").toString());
    run(List.of(JAVA, "-jar", PLATEAU), "denoise in.tif -o local.zarr --block 1024");
    run(submit(), "in.tif spark.zarr --block 1024");
    assertTrue(Files.readString(folder.resolve("spark.zarr/0/.zarray")).contains("<f4"));
    assertEquals(contents("local.zarr"), contents("spark.zarr"));
  }

  @Test
  void blocksMustFitInTheExecutorsNotInTheDriver() throws Exception {
    new FileSaver(IJ.createImage("", "8-bit ramp", 320, 320, 160))
        .saveAsTiff(folder.resolve("in.tif").toString());
    String flags = "in.tif out.zarr --block 320 --strength 5 --iterations 1 --model ";
    String refusal = run(submit(), flags + "hessian", 1);
    assertTrue(refusal.contains("need --executor-memory 2g"), refusal);
    assertFalse(Files.exists(folder.resolve("out.zarr")));
    run(submit(), flags + "huber");
    assertTrue(Files.exists(folder.resolve("out.zarr/.zattrs")));
  }

  @Test
  void framesAreTasksOfOneStageAndEveryStageGivesThePixelsOfOneMachine() throws Exception {
    Random random = new Random(1);
    ImagePlus series = IJ.createImage("series", "16-bit black", 96, 96, 1, 1, 6);
    for (int t = 1; t <= 6; t++) {
      for (int n = 0; n < 96 * 96; n++) {
        int value =
            (n % 48 < 20 ? 500 : 800)
                + (int) (30 * random.nextGaussian())
                + (n % 997 == 500 ? 9000 : 0);
        series.getStack().getProcessor(t).set(n, n % 96 + n / 96 < 40 ? 0 : value);
      }
    }
    new FileSaver(series).saveAsTiff(folder.resolve("in.tif").toString());
    List<String> plateau = List.of(JAVA, "-jar", PLATEAU);
    run(plateau, "denoise in.tif -o in.nii.gz --strength 0");
    String options = run(plateau, "denoise in.nii.gz -o local.zarr --block 512", 0);
    assertTrue(
        Stream.of("refine=quick", "outliers=flankless", "padding=0").allMatch(options::contains),
        options);
    run(submit("none"), "in.nii.gz spark.zarr --block 512");
    assertEquals(contents("local.zarr"), contents("spark.zarr"));
    assertTrue(
        Stream.of(folder.resolve("notes").toFile().list())
            .anyMatch(note -> note.matches("task-\\d+-5")));
  }

  @Test
  void aFolderGivesTheFilesAndTheTableOfOneMachineEvenIfAnExecutorDies() throws Exception {
    Path in = Files.createDirectory(folder.resolve("in"));
    for (int n = 0; n < 12; n++) {
      ImagePlus image = IJ.createImage("", "8-bit black", 64, 64, 1);
      image.getProcessor().setColor(200);
      image.getProcessor().fillRect(5, 5, 4 * n, 20);
      new FileSaver(image).saveAsTiff(in.resolve(n + ".tif").toString());
    }
    Files.writeString(in.resolve("bad.tif"), "no image");
    run(List.of(JAVA, "-jar", PLATEAU), "segment in -o local --format zarr --table local.csv", 1);
    String log =
        run(withKryo(submit("5-0")), "segment in -o spark --format zarr --table spark.csv", 1);
    assertTrue(log.contains("1 of 13 inputs failed"), log);
    assertTrue(
        Stream.of(folder.resolve("notes").toFile().list())
            .anyMatch(note -> note.startsWith("retry-")));
    assertEquals(contents("local"), contents("spark"));
    assertTrue(Files.readString(folder.resolve("spark/5.zarr/.zattrs")).contains("image-label"));
    assertEquals(12, Files.readAllLines(folder.resolve("spark.csv")).size());
    assertEquals(
        Files.readString(folder.resolve("local.csv")),
        Files.readString(folder.resolve("spark.csv")));
  }

  @Test
  void aClassifierServesAllFiles() throws Exception {
    Path kept = Path.of("../src/test/resources/classifiers/1");
    Files.copy(kept.resolve("plane.json"), folder.resolve("cells.json"));
    Path in = Files.createDirectory(folder.resolve("cells"));
    for (int n = 0; n < 3; n++) {
      Files.copy(kept.resolve("plane.tif"), in.resolve(n + ".tif"));
    }
    String line = "segment cells --classifier cells.json --split --table ";
    run(List.of(JAVA, "-jar", PLATEAU), line + "here.csv", 0);
    run(submit("none"), line + "there.csv", 0);
    assertEquals(1 + 3 * 4, Files.readAllLines(folder.resolve("there.csv")).size());
    assertEquals(
        Files.readString(folder.resolve("here.csv")),
        Files.readString(folder.resolve("there.csv")));
  }
}
