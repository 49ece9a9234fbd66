import java.io.BufferedWriter;
import java.io.File;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.concurrent.CountDownLatch;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.filefilter.FileFilterUtils;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.Tailer;
import org.apache.commons.io.input.TailerListenerAdapter;
import org.apache.commons.io.monitor.FileAlterationListenerAdaptor;
import org.apache.commons.io.monitor.FileAlterationMonitor;
import org.apache.commons.io.monitor.FileAlterationObserver;
import org.apache.commons.io.output.ByteArrayOutputStream;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.commons.io.output.TeeOutputStream;

/** A log in a temporary folder is written through a stack of wrappers while a tailer and a monitor watch it. */
public class CommonsIoDriver {
    static final int LINES = 20;
    static final CountDownLatch tailed = new CountDownLatch(LINES);
    static final CountDownLatch created = new CountDownLatch(1);

    static FileAlterationMonitor watch(File folder) throws Exception {
        FileAlterationObserver observer = new FileAlterationObserver(folder, FileFilterUtils.suffixFileFilter(".log"));
        observer.addListener(new FileAlterationListenerAdaptor() {
            @Override public void onFileCreate(File file) { created.countDown(); }
        });
        FileAlterationMonitor monitor = new FileAlterationMonitor(5, observer);
        monitor.start();
        return monitor;
    }

    public static void main(String[] args) throws Exception {
        File folder = Files.createTempDirectory("tailed").toFile();
        File log = new File(folder, "app.log");
        FileAlterationMonitor monitor = watch(folder);
        Tailer tailer = Tailer.create(log, new TailerListenerAdapter() {
            @Override public void handle(String line) { tailed.countDown(); }
        }, 5);

        ByteArrayOutputStream archive = new ByteArrayOutputStream(16);
        CountingOutputStream counted = new CountingOutputStream(
                new TeeOutputStream(new FileOutputStream(log), new GZIPOutputStream(archive)));
        try (PrintWriter out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(counted, "UTF-8")), true)) {
            for (int i = 0; i < LINES; i++) {
                out.printf("line %d%n", i);
                Thread.sleep(2);
            }
        }
        tailed.await();
        created.await();
        tailer.stop();
        monitor.stop();

        try (InputStream in = new BOMInputStream(new BoundedInputStream(new GZIPInputStream(archive.toInputStream()), 99))) {
            System.out.println(IOUtils.readLines(in, StandardCharsets.UTF_8).size() + " lines, " + counted.getByteCount());
        }
        System.out.println(FileUtils.listFiles(folder, new String[] {"log"}, true) + " " + FileUtils.sizeOf(folder));
        FileUtils.deleteDirectory(folder);
    }
}
