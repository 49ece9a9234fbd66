import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;

/** A server with one servlet. It is there to be analysed, not run. */
public class EmbeddedTomcat {
    public static class Counter extends HttpServlet {
        private int visits;

        @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().println(++visits);
        }
    }

    public static void main(String[] args) throws Exception {
        Tomcat tomcat = new Tomcat();
        tomcat.getConnector();
        Context context = tomcat.addContext("", null);
        Tomcat.addServlet(context, "counter", new Counter());
        context.addServletMappingDecoded("/", "counter");
        tomcat.start();
        tomcat.getServer().await();
    }
}
