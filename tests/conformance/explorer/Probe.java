import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A method that makes one call of a target, with a choice of the operands that showed something on the JVM. For each
 * observation it has a field read that is reachable only if the analyzer allows the same.
 */
final class Probe {
    private static final Pattern SPY = Pattern.compile("spy\\(\"(\\w+)\"\\);");

    private final Target target;
    /** Each with the first call that showed it. */
    private final Map<Observation, Call> witnesses = new LinkedHashMap<>();

    Probe(Target target, List<Call> calls) {
        this.target = target;
        Map<Object, Observation> kinds = new LinkedHashMap<>();
        for (Call call : calls.stream().sorted(Comparator.comparing(Probe::rank, Arrays::compareUnsigned)).toList()) {
            for (Observation seen : call.observations) {
                if (kinds.putIfAbsent(seen.kind(), seen) == null) witnesses.put(seen, call);
            }
        }
    }

    /** Witnesses that share their first samples make a smaller probe. */
    private static int[] rank(Call call) {
        return call.operands.stream().mapToInt(Sample::id).toArray();
    }

    boolean isEmpty() {
        return witnesses.isEmpty();
    }

    /** The operands are made outside the {@code try}, or their exceptions would pass for the target's. */
    String source(String name) {
        StringBuilder out = new StringBuilder("static void " + name + "(int $pick) throws Throwable {\n");
        if (witnesses.keySet().stream().anyMatch(Observation.CallsBack.class::isInstance)) {
            out.append("Thread $caller = Thread.currentThread();\n");
        }
        List<String> operands = new ArrayList<>();
        for (int position = 0; position < target.operands().size(); position++) operands.add(declare(position, out));
        boolean hasResult = target.result() != void.class;
        if (hasResult) out.append((target.result().isPrimitive() ? target.result().getName() : "Object") + " $result;\n");
        out.append("try {\n" + (hasResult ? "$result = " : "") + target.call(operands) + "; // CALL " + target + "\n");
        out.append("} catch (Throwable $thrown) {\n");
        for (Observation seen : witnesses.keySet()) {
            if (seen instanceof Observation.Throws it) {
                out.append(check(seen, "$thrown instanceof " + it.type().getCanonicalName(), "throws " + it.type().getSimpleName()));
            }
        }
        out.append("return;\n}\n");
        for (Observation seen : witnesses.keySet()) {
            if (seen instanceof Observation.Returns it) out.append(check(seen, it.condition(), it.what()));
            if (seen instanceof Observation.Writes it) {
                String element = variable(it.position(), it.sample()) + "[$pick] != 0";
                out.append(check(seen, element, "writes " + target.operandName(it.position())));
            }
        }
        if (Call.STREAMS.contains(target.result())) out.append("((" + target.result().getName() + ") $result).limit(3).toArray();\n");
        return out.append("}\n").toString();
    }

    /** Declares a variable that holds any of the witnesses' operands at a position. */
    private String declare(int position, StringBuilder out) {
        String type = target.operands().get(position).getCanonicalName(), chosen = "$" + position;
        List<Sample> samples = witnesses.values().stream().map(call -> call.operands.get(position)).distinct().toList();
        for (int i = 0; i < samples.size(); i++) {
            Sample sample = samples.get(i);
            String value = SPY.matcher(sample.source()).replaceAll(spy -> Matcher.quoteReplacement(checks(position, sample, spy.group(1))));
            if (sample.isBlankArray()) {
                out.append(type + " " + variable(position, sample) + " = " + value + ";\n");
                value = variable(position, sample);
            } else if (sample != Sample.NULL) {
                value = "(" + sample.type().getCanonicalName() + ") (" + value + ")";
            }
            out.append((i == 0 ? type + " " : "if (($pick >> " + (4 * position + i) + " & 1) != 0) ") + chosen + " = " + value + ";\n");
        }
        return chosen;
    }

    private static String variable(int position, Sample sample) {
        return "$" + position + "_" + sample.id();
    }

    private String checks(int position, Sample sample, String method) {
        StringBuilder out = new StringBuilder();
        for (boolean isInCaller : new boolean[] {true, false}) {
            Observation seen = new Observation.CallsBack(position, sample, method, isInCaller);
            if (!witnesses.containsKey(seen)) continue;
            String what = "calls " + method + " of " + target.operandName(position) + (isInCaller ? " in the caller" : " in another thread");
            out.append("\n").append(check(seen, "Thread.currentThread() " + (isInCaller ? "==" : "!=") + " $caller", what));
        }
        return out.toString();
    }

    private String check(Observation seen, String condition, String what) {
        String operands = witnesses.get(seen).operands.stream().map(Sample::source)
            .map(source -> source.length() > 60 ? source.substring(0, 57) + "..." : source).collect(Collectors.joining(" | "));
        return "if (" + condition + ") { int $seen = reached; } // SEEN " + target + " " + what + ", given " + operands + "\n";
    }
}
