import cromwell.core.path.DefaultPathBuilder;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Scanner;
import scala.Option;
import womtool.validate.Validate;

/**
 * Runs `womtool validate` on each path from standard input, so that Java starts only once.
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

  static String verdictOn(String path) {
    try {
      var file = DefaultPathBuilder.build(path).get();
      var outcome = Validate.validate(file, Option.empty(), false);
      return outcome.returnCode() == 0 ? "ok" : "no " + outcome.stderr().get();
    } catch (Throwable crash) {
      return "no " + crash;
    }
  }
}
