package shop;

import org.springframework.context.annotation.*;
import org.springframework.web.method.support.CompositeUriComponentsContributor;
import org.springframework.web.servlet.config.annotation.*;

/** Not marked as a configuration class, because that needs CGLIB, which does not start in Debian's build. */
@Import(Shop.class)
public class Config extends WebMvcConfigurationSupport {
  @Override protected void configureViewResolvers(ViewResolverRegistry registry) {
    registry.jsp("/WEB-INF/pages/", ".jsp");
  }

  @Bean @Override public CompositeUriComponentsContributor mvcUriComponentsContributor() {
    return new CompositeUriComponentsContributor();
  }
}
