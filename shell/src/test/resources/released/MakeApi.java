import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassWriter;

/**
 * Writes the signatures of a release's classes, without their code, for PublicApiIT. Run it in a build of the release:
 *
 * <pre>java -cp 'shell/target/lib/*' MakeApi.java api.jar shell/target/satchel.jar shell/target/lib/satchel-*.jar</pre>
 */
class MakeApi {
    public static void main(String[] arguments) throws Exception {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(Path.of(arguments[0])))) {
            for (int i = 1; i < arguments.length; i++) {
                try (ZipFile jar = new ZipFile(arguments[i])) {
                    for (ZipEntry entry : Collections.list(jar.entries())) {
                        if (entry.getName().matches("dev/satchel/.*\\.class")) {
                            ClassWriter signatures = new ClassWriter(0);
                            new ClassReader(jar.getInputStream(entry))
                                    .accept(signatures, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
                            out.putNextEntry(new ZipEntry(entry.getName()));
                            out.write(signatures.toByteArray());
                        }
                    }
                }
            }
        }
    }
}
