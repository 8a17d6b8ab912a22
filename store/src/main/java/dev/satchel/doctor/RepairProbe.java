package dev.satchel.doctor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Runs repairs as one check. Once it has mended anything, it also says what was lost and what was kept. */
final class RepairProbe implements Check.Probe {
    /** Lists the repairs when the check runs, since that may need what an earlier check has mended. */
    interface Repairs {
        List<Repair> list() throws IOException;
    }

    private final Repairs repairs;
    private final DamagedFiles kept;
    private final List<String> remarks = new ArrayList<>();

    RepairProbe(DamagedFiles kept, Repairs repairs) {
        this.kept = kept;
        this.repairs = repairs;
    }

    @Override
    public Diagnosis run() throws IOException {
        List<String> problems = new ArrayList<>();
        List<Repair> needed = new ArrayList<>();
        for (Repair repair : repairs.list()) {
            if (problems.addAll(repair.find())) {
                needed.add(repair);
            }
        }
        if (problems.isEmpty()) {
            return new Diagnosis(remarks.isEmpty() ? Diagnosis.State.OK : Diagnosis.State.FIXED, remarks, "", null);
        }
        return Diagnosis.fixable(problems, () -> {
            for (Repair repair : needed) {
                remarks.addAll(repair.mend(kept));
            }
            remarks.addAll(kept.mention());
        });
    }
}
