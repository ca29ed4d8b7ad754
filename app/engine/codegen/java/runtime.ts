// The part of a generated Java file that is the same for every layout.
import { HOW_TO_INSTALL, inPieces, SCRIPT_IN_BATCH_FILE } from '../embedding.ts';
import { wordSet } from '../model/names.ts';
import { javaString, joinedString } from './source.ts';

/** Each is imported only if the file names it. */
export const IMPORTS = [
  ...wordSet(`
    com.fasterxml.jackson.databind.JsonNode com.fasterxml.jackson.databind.ObjectMapper
    java.io.File java.io.IOException java.io.InterruptedIOException java.io.UncheckedIOException
    java.math.BigDecimal java.math.BigInteger java.nio.charset.StandardCharsets
    java.nio.file.FileSystemException java.nio.file.Files java.nio.file.NoSuchFileException java.nio.file.Path
    java.time.DateTimeException java.time.LocalDate java.time.LocalDateTime java.time.LocalTime
    java.time.OffsetDateTime java.time.OffsetTime java.time.temporal.Temporal
    java.util.ArrayList java.util.Collections java.util.LinkedHashMap java.util.List java.util.Map java.util.Optional
    java.util.function.Function java.util.regex.Matcher java.util.regex.Pattern`),
];

/** The classes that the file names without an import: its own, and those of `java.lang`. */
export const OTHER_CLASSES = wordSet(`
  Gridpick ProblemException CommandException
  Boolean Double IllegalArgumentException InterruptedException Long Object Process ProcessBuilder ProcessHandle Record
  String System Thread`);

export const EXCEPTIONS = `/** The file does not fit the layout. */
public static final class ProblemException extends IOException {
    private static final long serialVersionUID = 1L;
    private final String code;
    private final String file;
    private final int line;
    private final int column;
    private final String place;
    private final String field;
    private final String hint;

    private ProblemException(JsonNode problem) {
        super(describe(problem));
        code = problem.path("code").asText();
        file = problem.path("file").asText();
        line = problem.path("line").asInt();
        column = problem.path("column").asInt();
        place = problem.path("place").asText();
        field = problem.path("path").asText();
        hint = problem.path("hint").asText();
    }

    private static String describe(JsonNode problem) {
        String where = problem.path("file").asText();
        for (String key : problem.has("place") ? List.of("place") : List.of("line", "column")) {
            if (problem.has(key)) where += ":" + problem.get(key).asText();
        }
        String field = problem.path("path").asText();
        String kind = problem.path("code").asText() + (field.isEmpty() ? "" : " in " + field);
        return where + ": " + problem.path("message").asText() + " [" + kind + "]";
    }

    /** The kind of problem, such as "bad-value". */
    public String code() { return code; }

    /** The file that has the problem, which may be a second file. */
    public String file() { return file; }

    /** From 1, or 0 if the problem has no line. */
    public int line() { return line; }

    /** From 1, or 0 if the problem has no column. */
    public int column() { return column; }

    /** The place in a workbook or a PDF, such as "Data!C14". It is empty for a text file. */
    public String place() { return place; }

    /** The value in the result, such as "sites[3].load". It is empty for a problem of the whole file. */
    public String field() { return field; }

    /** What would mend the problem. It may be empty. */
    public String hint() { return hint; }
}

/** The gridpick command is not installed, or could not do its work. */
public static final class CommandException extends IOException {
    private static final long serialVersionUID = 1L;

    private CommandException(String message) {
        super(message);
    }
}`;

export const HELPERS = String.raw`static final ObjectMapper JSON = new ObjectMapper();
static final String HOW_TO_INSTALL = ${joinedString(inPieces(HOW_TO_INSTALL))};

static Path find(String... names) throws CommandException {
    String folders = System.getenv("PATH");
    for (String folder : (folders == null ? "" : folders).split(File.pathSeparator)) {
        for (String name : names) {
            File file = new File(folder.replace("\"", ""), name);
            if (!folder.isEmpty() && file.isFile() && file.canExecute()) return file.toPath().toAbsolutePath();
        }
    }
    throw new CommandException("The command " + names[names.length - 1] + " is not on the PATH. " + HOW_TO_INSTALL);
}

static List<String> command() throws IOException {
    Path found = find("gridpick.exe", "gridpick.cmd", "gridpick");
    if (!found.toString().endsWith(".cmd")) return List.of(found.toString());
    // Windows runs a batch file in a shell, which would act on & and % in a path. So Node gets the script in it.
    Matcher script = Pattern.compile(${javaString(SCRIPT_IN_BATCH_FILE)}).matcher(textIn(found));
    if (!script.find()) throw new CommandException(found + " does not name gridpick's script. " + HOW_TO_INSTALL);
    Path path = found.resolveSibling(script.group(1).replace('\\', '/'));
    return List.of(find("node.exe", "node").toString(), path.toString());
}

// The command would take a missing file for a pattern, a folder for all its files, and "-x" for an option.
static String file(Path path) throws IOException {
    String name = path.toFile().getPath();
    if (Files.notExists(path)) throw new NoSuchFileException(name);
    if (Files.isDirectory(path)) throw new FileSystemException(name, null, "Is a directory");
    return name.startsWith("-") ? "." + File.separator + name : name;
}

static <T> T read(Function<JsonNode, T> convert, String file, String... options) throws IOException {
    List<String> words = new ArrayList<>(command());
    Path folder = Files.createTempDirectory("gridpick-").toAbsolutePath();
    Path layout = folder.resolve("layout.json");
    Path output = folder.resolve("output.json");
    Path errors = folder.resolve("errors.txt");
    JsonNode result;
    try {
        Files.writeString(layout, LAYOUT);
        Collections.addAll(words, "parse", "--strict", "--format", "json", "--problems", "json");
        Collections.addAll(words, options);
        Collections.addAll(words, "--layout", layout.toString(), file);
        // Files, unlike pipes, never fill up and leave the command waiting.
        int status = run(new ProcessBuilder(words).redirectOutput(output.toFile()).redirectError(errors.toFile()));
        if (status != 0) throw failure(status, textIn(errors));
        result = JSON.readTree(output.toFile());
    } finally {
        for (Path path : List.of(layout, output, errors, folder)) path.toFile().delete();
    }
    try {
        return convert.apply(result);
    } catch (IllegalArgumentException | DateTimeException error) {
        throw new ProblemException(
            JSON.createObjectNode().put("code", "bad-value").put("message", error.getMessage()).put("file", file));
    }
}

static int run(ProcessBuilder builder) throws IOException {
    Process process;
    try {
        process = builder.start();
    } catch (IOException error) {
        throw new CommandException(error.getMessage() + ". " + HOW_TO_INSTALL);
    }
    try {
        process.getOutputStream().close();
        return process.waitFor();
    } catch (InterruptedException error) {
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
        process.onExit().join();
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("Interrupted while gridpick was reading.");
    }
}

static IOException failure(int status, String printed) throws IOException {
    for (String line : printed.split("\n")) {
        if (!line.startsWith("{\"file\":")) continue;
        JsonNode problem = JSON.readTree(line);
        if (problem.path("severity").asText().equals("error")) return new ProblemException(problem);
    }
    return new CommandException("gridpick ended with status " + status + ": " + printed.strip());
}

static String textIn(Path path) throws IOException {
    return new String(Files.readAllBytes(path), StandardCharsets.UTF_8);
}

static JsonNode expect(boolean isRight, String kind, JsonNode node) {
    if (!isRight) throw new IllegalArgumentException("Expected " + kind + ", found " + node + ".");
    return node;
}`;

/** Each is printed only if the file calls it. One may call those below it. */
export const CONVERTERS = {
  optional: `static <T> Optional<T> optional(JsonNode node, Function<JsonNode, T> convert) {
    return node.isNull() ? Optional.empty() : Optional.of(convert.apply(node));
}`,

  list: `static <T> List<T> list(JsonNode node, Function<JsonNode, T> convert) {
    List<T> items = new ArrayList<>(node.size());
    for (JsonNode item : expect(node.isArray(), "a list", node)) items.add(convert.apply(item));
    return Collections.unmodifiableList(items);
}`,

  map: `static <T> Map<String, T> map(JsonNode node, Function<JsonNode, T> convert) {
    Map<String, T> entries = new LinkedHashMap<>();
    expect(node.isObject(), "an object", node);
    node.fieldNames().forEachRemaining(key -> entries.put(key, convert.apply(node.get(key))));
    return Collections.unmodifiableMap(entries);
}`,

  either: `static Object either(JsonNode node, Function<JsonNode, Object> convert, String standIn) {
    try {
        return node.equals(JSON.readTree(standIn)) ? JSON.treeToValue(node, Object.class) : convert.apply(node);
    } catch (IOException error) {
        throw new UncheckedIOException(error);
    }
}`,

  whole: `static long whole(JsonNode node) {
    return expect(node.canConvertToLong(), "an integer of 64 bits", node).longValue();
}`,

  integer: `static BigInteger integer(JsonNode node) {
    return expect(node.isIntegralNumber(), "an integer", node).bigIntegerValue();
}`,

  number: `static double number(JsonNode node) {
    return expect(node.isNumber(), "a number", node).doubleValue();
}`,

  decimal: `static BigDecimal decimal(JsonNode node) {
    return node.isNumber() ? node.decimalValue() : new BigDecimal(text(node));
}`,

  bool: `static boolean bool(JsonNode node) {
    return expect(node.isBoolean(), "true or false", node).booleanValue();
}`,

  time: `static Temporal time(JsonNode node) {
    String text = iso(node);
    return text.matches(".*[-+Z].*") ? OffsetTime.parse(text) : LocalTime.parse(text);
}`,

  dateTime: `static Temporal dateTime(JsonNode node) {
    String text = iso(node);
    return text.matches(".*T.*[-+Z].*") ? OffsetDateTime.parse(text) : LocalDateTime.parse(text);
}`,

  iso: String.raw`// java.time has no leap second, and nothing finer than a nanosecond.
static final Pattern LEAP_SECOND = Pattern.compile("(?<=:\\d\\d:)60");
static final Pattern PAST_NANOSECONDS = Pattern.compile("(?<=\\.\\d{9})\\d+");

static String iso(JsonNode node) {
    return PAST_NANOSECONDS.matcher(LEAP_SECOND.matcher(text(node)).replaceFirst("59")).replaceFirst("");
}`,

  text: `static String text(JsonNode node) {
    return expect(node.isTextual(), "a text", node).textValue();
}`,
};
