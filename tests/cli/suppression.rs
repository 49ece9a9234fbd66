//! Where an annotation suppresses a finding, and where it does not.

use crate::support::{Project, of_findings};

const SOURCE: &str = r#"
public class S {
    @interface SuppressHbWarnings { String[] value() default {}; String justification() default ""; }
    @interface SuppressFBWarnings { String[] value() default {}; String justification() default ""; }

    @SuppressHbWarnings static int anyRule;
    @SuppressHbWarnings(value = "data-race", justification = "by rule") static int thisRule;
    @SuppressHbWarnings("deadlock") static int otherRule;
    @SuppressFBWarnings(value = "IS2_INCONSISTENT_SYNC", justification = "by pattern") static int thisPattern;
    @SuppressFBWarnings("EI_EXPOSE_REP") static int otherPattern;
    @SuppressWarnings("all") static int sourceOnly;
    static int inMethod, inLambda, inClass;

    public static void fields() { anyRule++; thisRule++; otherRule++; thisPattern++; otherPattern++; sourceOnly++; }

    @SuppressHbWarnings(justification = "on a method") public static void method() { inMethod++; }

    @SuppressHbWarnings(justification = "around a lambda") public static void lambda() {
        Runnable task = () -> inLambda++;
        task.run();
    }

    @SuppressHbWarnings(justification = "on an outer class") public static class Outer {
        public static class Inner { public static void run() { inClass++; } }
    }
}"#;

#[test]
fn an_annotation_covers_its_own_rules_on_a_field_a_method_or_a_class() {
    let project = Project::new();
    project.write("S.java", SOURCE);
    let report = project.json(&["S.java", "--library"]);
    assert_eq!(of_findings(&report, "subject"), ["S.otherPattern", "S.otherRule", "S.sourceOnly"]);
    let suppressed = report["suppressed"].as_array().unwrap().iter();
    let mut reasons: Vec<&str> = suppressed.map(|it| it["reason"].as_str().unwrap()).collect();
    reasons.sort_unstable();
    assert_eq!(
        reasons,
        ["SuppressHbWarnings", "around a lambda", "by pattern", "by rule", "on a method", "on an outer class"]
    );
}
