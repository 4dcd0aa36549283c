import cromwell.core.path.DefaultPathBuilder;
import cromwell.core.path.Path;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Scanner;
import scala.Option;
import womtool.validate.Validate;

/**
 * Runs `womtool validate` on each line of standard input, so that Java starts only once. A line has
 * the path of a WDL file, and optionally a tab and the path of an inputs file.
 * It prints one line for each: "ok", or "no" and womtool's message.
 */
public class Validator {
  public static void main(String[] arguments) {
    var answers = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    // Cromwell's log would otherwise mix with the answers.
    System.setOut(System.err);
    var paths = new Scanner(System.in, StandardCharsets.UTF_8);
    while (paths.hasNextLine()) {
      answers.println(verdictOn(paths.nextLine()).replaceAll("\\s+", " "));
    }
    System.exit(0);
  }

  static String verdictOn(String line) {
    var paths = line.split("\t");
    try {
      var file = DefaultPathBuilder.build(paths[0]).get();
      Path inputs = paths.length > 1 ? DefaultPathBuilder.build(paths[1]).get() : null;
      var outcome = Validate.validate(file, Option.apply(inputs), false);
      return outcome.returnCode() == 0 ? "ok" : "no " + outcome.stderr().get();
    } catch (Throwable crash) {
      return "no " + crash;
    }
  }
}
