import { defineApp } from 'tspages';
import { DispatcherServlet } from 'tspages/mvc';
import { InternalResourceViewResolver } from 'tspages/views';
import { ArgumentController } from './src/argument-controller.ts';
import { BodyController } from './src/body-controller.ts';
import { CartController } from './src/cart-controller.ts';
import { ConditionController } from './src/condition-controller.ts';
import { CorsController } from './src/cors-controller.ts';
import { FailingController } from './src/failing-controller.ts';
import { FormController } from './src/form-controller.ts';
import { ModelController } from './src/model-controller.ts';
import { PathController } from './src/path-controller.ts';
import { RecoveringController } from './src/recovering-controller.ts';
import { RedirectController } from './src/redirect-controller.ts';
import { ResultController } from './src/result-controller.ts';
import { SiteAdvice } from './src/site-advice.ts';
import { TraceInterceptor } from './src/trace-interceptor.ts';
import { TracedController } from './src/traced-controller.ts';
import { ViewController } from './src/view-controller.ts';

const dispatcher = new DispatcherServlet({
  controllers: [
    ArgumentController,
    BodyController,
    CartController,
    ConditionController,
    CorsController,
    FailingController,
    FormController,
    ModelController,
    PathController,
    RecoveringController,
    RedirectController,
    ResultController,
    TracedController,
    ViewController,
  ],
  advice: [SiteAdvice],
  interceptors: [
    { interceptor: new TraceInterceptor('first'), include: ['/traced/**'], exclude: ['/traced/log'] },
    {
      interceptor: new TraceInterceptor('second'),
      include: ['/traced/**'],
      exclude: ['/traced/log', '/traced/open/*'],
    },
    { interceptor: new TraceInterceptor('third'), include: ['/traced/*'], exclude: ['/traced/log'] },
  ],
  viewResolvers: [new InternalResourceViewResolver({ prefix: '/WEB-INF/pages/', suffix: '.tsp' })],
});

export default defineApp({
  contextPath: '/app',
  servlets: [{ name: 'dispatcher', servlet: dispatcher, urlPatterns: ['/'] }],
});
