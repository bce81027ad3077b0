import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.*;
import java.io.*;
import java.util.*;
import org.apache.catalina.*;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.scan.StandardJarScanner;

/** A servlet that forwards to a JSP, in Tomcat's production mode. Its argument is a folder with webapp/ and data.json. */
public class Library extends HttpServlet {
  private Map<String, Map<String, Object>> catalogues;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response) throws ServletException, IOException {
    String[] segments = request.getPathInfo().split("/");
    catalogues.get(segments[2]).forEach(request::setAttribute);
    request.getRequestDispatcher("/WEB-INF/" + segments[1] + ".jsp").forward(request, response);
  }

  @SuppressWarnings("unchecked")
  public static void main(String[] arguments) throws Exception {
    String folder = arguments[0];
    Library servlet = new Library();
    servlet.catalogues = new ObjectMapper().readValue(new File(folder, "data.json"), Map.class);

    Tomcat server = new Tomcat();
    server.setBaseDir(folder);
    server.setPort(Integer.parseInt(System.getenv("PORT")));
    Map.of("address", "127.0.0.1", "maxKeepAliveRequests", "-1", "bindOnInit", "false").forEach(server.getConnector()::setProperty);
    Context app = server.addWebapp("", folder + "/webapp");
    ((StandardJarScanner) app.getJarScanner()).setScanClassPath(false);
    Tomcat.addServlet(app, "library", servlet).addMapping("/books/*");
    app.addLifecycleListener(event -> {
      if (event.getType().equals(Lifecycle.BEFORE_START_EVENT)) {
        ((Wrapper) app.findChild("jsp")).addInitParameter("development", "false");
      }
    });
    server.start();
    server.getServer().await();
  }
}
