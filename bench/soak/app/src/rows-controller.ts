import { Controller, GetMapping, int, pathVariable, requestParam, view } from 'tspages/mvc';

@Controller()
export class RowsController {
  @GetMapping('/rows/{count}', pathVariable('count', int), requestParam('mark'))
  rows(count: number, mark: string) {
    return view('rows', { rows: Array.from({ length: count }, (_, id) => ({ id, text: `<é ${mark}>` })) });
  }
}
