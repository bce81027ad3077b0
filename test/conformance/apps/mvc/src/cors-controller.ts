import { CrossOrigin, GetMapping, PutMapping, RequestMapping, RestController } from 'tspages/mvc';

@RestController('/cors')
export class CorsController {
  @RequestMapping({ path: '/listed', method: ['GET', 'PUT'] })
  @CrossOrigin({
    origins: ['https://one.test', 'https://two.test'],
    methods: ['GET', 'PUT'],
    allowedHeaders: ['X-Token'],
    maxAge: 600,
    allowCredentials: true,
  })
  listed() {
    return 'listed';
  }

  @GetMapping('/public')
  @CrossOrigin({ origins: ['*'], allowCredentials: false })
  open() {
    return 'public';
  }

  @PutMapping('/defaults')
  @CrossOrigin({ origins: ['https://one.test'], allowCredentials: false })
  defaults() {
    return 'defaults';
  }

  @GetMapping('/none')
  none() {
    return 'none';
  }
}
