package mai.checks;

import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The arrows between the stages. Those between the modules are also held by {@code module-info.java}. */
class ArchitectureTest {
    @Test
    void eachStageKnowsOnlyTheDataOfTheOneBefore() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("diagnostics")
                .definedBy("mai.diagnostics..")
                .layer("types")
                .definedBy("mai.types..")
                .layer("syntax")
                .definedBy("mai.syntax..", "mai.project..")
                .layer("typed")
                .definedBy("mai.typed..")
                .layer("check")
                .definedBy("mai.check..")
                .layer("lower")
                .definedBy("mai.lower..")
                .layer("bytecode")
                .definedBy("mai.bytecode..")
                .layer("verify")
                .definedBy("mai.verify..")
                .layer("asm")
                .definedBy("mai.asm..")
                .layer("runtime")
                .definedBy("mai.runtime..", "mai.library..", "mai.concurrent..")
                .layer("jvm")
                .definedBy("mai.jvm..")
                .layer("interpreter")
                .definedBy("mai.interpreter..")
                .layer("vo")
                .definedBy("mai.vo..")
                .layer("cami")
                .definedBy("mai.cami..")
                .layer("proto")
                .definedBy("mai.proto..")
                .whereLayer("diagnostics")
                .mayNotAccessAnyLayer()
                .whereLayer("types")
                .mayNotAccessAnyLayer()
                .whereLayer("syntax")
                .mayOnlyAccessLayers("diagnostics", "types")
                .whereLayer("typed")
                .mayOnlyAccessLayers("diagnostics", "types", "syntax")
                .whereLayer("check")
                .mayOnlyAccessLayers("diagnostics", "types", "syntax", "typed", "bytecode")
                .whereLayer("lower")
                .mayOnlyAccessLayers("diagnostics", "types", "syntax", "typed", "bytecode")
                .whereLayer("bytecode")
                .mayOnlyAccessLayers("diagnostics", "types")
                // The verifier asks the front end how the library declares its natives, so that they are declared once.
                .whereLayer("verify")
                .mayOnlyAccessLayers("diagnostics", "types", "syntax", "typed", "check", "bytecode", "runtime")
                .whereLayer("asm")
                .mayOnlyAccessLayers("diagnostics", "types", "bytecode", "verify", "runtime")
                .whereLayer("runtime")
                .mayOnlyAccessLayers("diagnostics", "types", "bytecode")
                .whereLayer("jvm")
                .mayOnlyAccessLayers("diagnostics", "types", "bytecode", "runtime")
                .whereLayer("interpreter")
                .mayOnlyAccessLayers("diagnostics", "types", "bytecode", "runtime")
                .whereLayer("vo")
                .mayOnlyAccessLayers("diagnostics")
                .whereLayer("cami")
                .mayOnlyAccessLayers("diagnostics")
                .whereLayer("proto")
                .mayOnlyAccessLayers("diagnostics")
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("mai"));
    }
}
