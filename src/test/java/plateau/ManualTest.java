package plateau;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;

import groovy.lang.Binding;
import groovy.lang.GroovyShell;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.python.util.PythonInterpreter;
import org.scijava.Context;
import org.scijava.command.CommandService;

/** Compiles and runs the examples of docs/macros.md, on an image {@code img} with three nuclei. */
class ManualTest {
  private static final RandomAccessibleInterval<FloatType> IMG =
      noisy(
              draw(
                  60,
                  40,
                  8,
                  (x, y, z) ->
                      Math.hypot(Math.hypot(x % 20 - 10, y - 20), 2 * z - 7) < 7 ? 150 : 20),
              10,
              1)
          .view();

  private static List<String> examples(String language) throws IOException {
    Matcher block =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/macros.md")));
    List<String> found = block.results().map(match -> match.group(1)).toList();
    assertFalse(found.isEmpty(), language);
    return found;
  }

  @Test
  void java(@TempDir Path folder) throws Exception {
    String imports =
        Stream.of(
                "plateau",
                "plateau.command",
                "plateau.denoise",
                "plateau.noise",
                "net.imglib2",
                "net.imglib2.type.numeric.real",
                "java.util.concurrent.atomic",
                "org.scijava.command")
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining());
    Path source =
        Files.writeString(
            folder.resolve("Example.java"),
            imports
                + "public class Example { public static int run(RandomAccessibleInterval<FloatType> img, CommandService commandService) throws Exception {"
                + String.join("", examples("java"))
                + "return nuclei; } }");
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString()));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()});
        Context context = new Context(CommandService.class)) {
      Method run =
          loader
              .loadClass("Example")
              .getMethod("run", RandomAccessibleInterval.class, CommandService.class);
      assertEquals(3, run.invoke(null, IMG, context.service(CommandService.class)));
    }
  }

  @Test
  void groovy() throws IOException {
    Binding variables = new Binding(new HashMap<>(Map.of("img", IMG)));
    new GroovyShell(variables).evaluate(String.join("", examples("groovy")));
    assertEquals(3, variables.getVariable("nuclei"));
  }

  @Test
  void beanShell() throws Exception {
    bsh.Interpreter shell = new bsh.Interpreter();
    shell.set("img", IMG);
    shell.eval(String.join("", examples("beanshell")));
    assertEquals(3, shell.get("nuclei"));
  }

  @Test
  void jython() throws IOException {
    System.setProperty("python.import.site", "false");
    System.setProperty("python.cachedir.skip", "true");
    try (PythonInterpreter python = new PythonInterpreter()) {
      python.set("img", IMG);
      python.exec(String.join("", examples("python")));
      assertEquals(3, python.get("nuclei", Integer.class));
    }
  }
}
